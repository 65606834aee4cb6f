// What the builders edit. The browser reads this too, so it must run without Node.
import { z } from 'zod';
import { CONDITION_OPERATORS } from '@/lib/definitions/rules';

export const MAX_FIELDS = 100;
export const MAX_STEPS = 10;
export const MAX_OPTIONS = 300;
const MAX_SECTIONS = 100;

/** One text, by locale. A language that has none shows another's. */
const wordsSchema = z.record(z.string().regex(/^[a-z]{2,3}(_[A-Z]{2})?$/), z.string().max(2000));

/** Made once from the first label. It never changes, because values are stored under it. */
const keySchema = z.string().regex(/^[a-z][A-Za-z0-9]{0,39}$/);

/** On an earlier question. For one with several answers, `equal` means that the value is among them. */
const conditionSchema = z.object({
  fieldId: keySchema,
  operator: z.enum(CONDITION_OPERATORS),
  value: z.string().max(200).optional(),
});

const fieldSchema = z.object({
  id: keySchema,
  /** A name in `FIELD_TYPES`. A choice is a `string` with options, and several choices are a `list` of one. */
  dataType: z.string(),
  label: wordsSchema,
  help: wordsSchema.optional(),
  required: z.boolean().optional(),
  minLength: z.int().min(0).optional(),
  maxLength: z.int().min(1).optional(),
  minimumValue: z.number().optional(),
  maximumValue: z.number().optional(),
  pattern: z.string().max(200).optional(),
  defaultValue: z.string().max(200).optional(),
  options: z
    .array(z.object({ value: z.string().min(1).max(200), label: wordsSchema }))
    .max(MAX_OPTIONS)
    .optional(),
  /** How options are offered, or that a `boolean` is a consent. */
  input: z.enum(['dropDown', 'radioButtons', 'checkBoxes', 'consent']).optional(),
  /** Whose items a reference names. */
  foreignServiceId: z.string().optional(),
  /** Of each file, in bytes. */
  maxSize: z.int().min(1).optional(),
  /** Such as `pdf`. */
  extensions: z.array(z.string()).optional(),
  /** In a form: all must hold. */
  shownIf: z.array(conditionSchema).max(5).optional(),
  get members() {
    return z.array(fieldSchema).max(MAX_FIELDS).optional();
  },
});

const typeSchema = z.object({
  kind: z.literal('type'),
  /** Such as Courses. */
  name: wordsSchema,
  /** Such as Course. */
  itemName: wordsSchema,
  icon: z.string().optional(),
  fields: z.array(fieldSchema).max(MAX_FIELDS),
  titleFieldId: keySchema,
  summaryFieldId: keySchema.optional(),
  imageFieldId: keySchema.optional(),
  /** Without one, the newest come first. */
  order: z.object({ fieldId: keySchema, isDescending: z.boolean() }).optional(),
  filterFieldIds: z.array(keySchema),
  layout: z.enum(['list', 'cards', 'table']),
  listedFieldIds: z.array(keySchema),
});

/** More fields for a type that is a folder, such as news. */
const additionSchema = z.object({
  kind: z.literal('addition'),
  serviceId: z.string(),
  fields: z.array(fieldSchema).max(MAX_FIELDS),
});

const sectionSchema = z.object({
  id: keySchema,
  title: wordsSchema.optional(),
  text: wordsSchema.optional(),
  shownIf: z.array(conditionSchema).max(5).optional(),
  fields: z.array(fieldSchema).max(MAX_FIELDS),
});

const registrationSchema = z.object({
  /** Without an offset, in the website's time zone. */
  opensAt: z.string().optional(),
  closesAt: z.string().optional(),
  capacity: z.int().min(1).optional(),
  hasWaitingList: z.boolean().optional(),
  /** The question that tells people apart, such as their address. With it, each has one entry. */
  personFieldId: keySchema.optional(),
});

const afterSendingSchema = z.object({
  message: wordsSchema.optional(),
  /** An address of the site, as a `url` field holds it. It takes the message's place. */
  href: z.string().max(2000).optional(),
  receipt: z.object({ emailFieldId: keySchema, subject: wordsSchema, text: wordsSchema }).optional(),
  notices: z
    .array(z.object({ to: z.array(z.email()).min(1).max(20), when: conditionSchema.optional() }))
    .max(20)
    .optional(),
  webhookUrl: z.string().max(2000).optional(),
});

export const keepDaysSchema = z.int().min(1).max(36_500);

const formSchema = z.object({
  kind: z.literal('form'),
  name: wordsSchema,
  steps: z
    .array(
      z.object({
        id: keySchema,
        title: wordsSchema.optional(),
        sections: z.array(sectionSchema).min(1).max(MAX_SECTIONS),
      }),
    )
    .min(1)
    .max(MAX_STEPS),
  submitLabel: wordsSchema.optional(),
  registration: registrationSchema.optional(),
  afterSending: afterSendingSchema.optional(),
  /** Answers from one address in ten minutes. */
  maxPerAddress: z.int().min(1).optional(),
  /** Answers are deleted after this many days. */
  keepDays: keepDaysSchema.optional(),
});

export const blueprintSchema = z.discriminatedUnion('kind', [typeSchema, additionSchema, formSchema]);

export type Words = z.infer<typeof wordsSchema>;
export type Condition = z.infer<typeof conditionSchema>;
export type BlueprintField = z.infer<typeof fieldSchema>;
export type TypeBlueprint = z.infer<typeof typeSchema>;
export type AdditionBlueprint = z.infer<typeof additionSchema>;
export type FormBlueprint = z.infer<typeof formSchema>;
export type Blueprint = z.infer<typeof blueprintSchema>;

/** A field that was taken out. Its values stay, and no other field may have its id. */
export const removedFieldSchema = z.object({
  /** Its id after those of the fields around it, such as `speakers.speaker.photo`. */
  path: z.string(),
  field: fieldSchema,
});

export type RemovedField = z.infer<typeof removedFieldSchema>;
