import { type ReactNode, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { JsonSchema } from '@/lib/definitions/fields';
import { Prose } from './parts';
import type { Schemas } from './use-routes';

type Schema = JsonSchema['items'];

interface Property {
  name: string;
  schema: Schema;
  isRequired: boolean;
  description?: string;
  /** Of a parameter that is not in the query. */
  place?: string;
}

const isSchema = (schema: Schema): schema is JsonSchema => typeof schema === 'object' && !Array.isArray(schema);

/** What a value may be, with references followed. */
function alternativesOf(schema: Schema, schemas: Schemas): JsonSchema[] {
  if (!isSchema(schema)) return [];
  if (schema.$ref) return alternativesOf(schemas[schema.$ref.split('/').at(-1) ?? ''], schemas);
  const members = schema.properties ? undefined : (schema.anyOf ?? schema.oneOf);
  return members?.flatMap((member) => alternativesOf(member, schemas)) ?? [schema];
}

/** @param depth a list may hold itself */
function typeOf(schema: Schema, schemas: Schemas, depth = 0): string {
  const names = alternativesOf(schema, schemas).flatMap((each) => {
    const values = each.const === undefined ? each.enum : [each.const];
    if (values) return values.map((value) => JSON.stringify(value));
    if (each.type !== 'array' || depth > 1) return each.format ?? each.type ?? 'any';
    const entry = typeOf(each.items, schemas, depth + 1);
    return entry.includes('|') ? `(${entry})[]` : `${entry}[]`;
  });
  return [...new Set(names)].join(' | ') || 'any';
}

/** The properties of each object that the value may be, or may list. */
function shapesOf(schema: Schema, schemas: Schemas): Property[][] {
  const entries = alternativesOf(schema, schemas).flatMap((each) => {
    const entry = each.items ?? each.additionalProperties;
    return !each.properties && entry ? alternativesOf(entry, schemas) : [each];
  });
  const shapes = entries.map(({ properties = {}, required = [] }) =>
    Object.entries(properties).map(([name, inner]) => ({ name, schema: inner, isRequired: required.includes(name) })),
  );
  return shapes.filter((shape) => shape.length > 0);
}

interface Context {
  schemas: Schemas;
  /** Of a request, where it matters most what is required. Of an answer, it is what may be missing. */
  isInput?: boolean;
}

function PropertyRow({ property, ...context }: Context & { property: Property }): ReactNode {
  const t = useTranslate();
  // Schemas may hold themselves, so the inner ones are drawn only on demand.
  const [isOpen, setOpen] = useState(false);
  const { name, schema, isRequired, place } = property;
  const { description = property.description, default: fallback } = isSchema(schema) ? schema : {};
  const line = (
    <>
      <code className="mr-2 font-semibold">{name}</code>{' '}
      <code className="mr-2 text-xs text-muted">{typeOf(schema, context.schemas)}</code>{' '}
      {place && <code className="mr-2 text-xs text-muted">({place})</code>}
      {context.isInput && isRequired && <span className="text-xs text-danger">{t('required')}</span>}
      {!context.isInput && !isRequired && <span className="text-xs text-muted">{t('may be missing')}</span>}
      {context.isInput && fallback !== undefined && fallback !== '' && (
        <span className="text-xs text-muted">{t('by default {0}', JSON.stringify(fallback))}</span>
      )}
      {description && (
        <span className="mt-0.5 block text-muted">
          <Prose>{description}</Prose>
        </span>
      )}
    </>
  );
  if (shapesOf(schema, context.schemas).length === 0) return <li className="py-2">{line}</li>;
  return (
    <li className="py-2">
      <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary className="cursor-pointer marker:text-muted">{line}</summary>
        <div className="mt-1 ml-1 border-l border-line pl-4">
          {isOpen && <SchemaView schema={schema} {...context} />}
        </div>
      </details>
    </li>
  );
}

export function PropertyList({ properties, ...context }: Context & { properties: Property[] }): ReactNode {
  return (
    <ul className="divide-y divide-line text-sm wrap-anywhere">
      {properties.map((property) => (
        <PropertyRow key={property.name} property={property} {...context} />
      ))}
    </ul>
  );
}

export function SchemaView({ schema, ...context }: Context & { schema: Schema }): ReactNode {
  const t = useTranslate();
  const shapes = shapesOf(schema, context.schemas);
  if (shapes.length === 0) return <code className="text-xs text-muted">{typeOf(schema, context.schemas)}</code>;
  return shapes.map((properties, index) => (
    <div key={index}>
      {index > 0 && <p className="mt-2 text-xs font-semibold">{t('Or')}</p>}
      <PropertyList properties={properties} {...context} />
    </div>
  ));
}
