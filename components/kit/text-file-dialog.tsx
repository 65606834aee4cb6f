'use client';

import { type ReactNode, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import { reasonOf } from './calls';
import { type DialogProps, FormDialog } from './dialogs';
import { SelectField } from './fields';
import type { FormValues } from './form';

const ENCODING_REFUSALS = ['unknown_code_page', 'line_not_utf8', 'wrong_encoding'];

/** The text around the file's first letters that depend on its encoding. It is cut between words, and so between characters. */
async function sampleOf(file: File): Promise<Uint8Array> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const isSeparator = (byte: number): boolean => byte < 0x30;
  const start = bytes.subarray(0, first).findLastIndex(isSeparator) + 1;
  const rest = bytes.subarray(start, first + 80);
  const lineEnd = rest.findIndex((byte) => byte === 0x0a || byte === 0x0d);
  return lineEnd === -1 ? rest : rest.subarray(0, lineEnd);
}

function EncodingField({ sample }: { sample: Uint8Array }): ReactNode {
  const t = useTranslate();
  const [encoding, setEncoding] = useState('');
  const names = {
    'windows-1252': t('Western European'),
    macintosh: t('Western European, from a Mac'),
    'iso-8859-15': t('Western European'),
    'windows-1250': t('Central European'),
    'iso-8859-2': t('Central European'),
    'windows-1257': t('Baltic'),
    'windows-1254': t('Turkish'),
    'windows-1253': t('Greek'),
    'windows-1251': t('Cyrillic'),
    'koi8-r': t('Cyrillic'),
    'windows-1255': t('Hebrew'),
    'windows-1256': t('Arabic'),
    'windows-874': t('Thai'),
    'windows-1258': t('Vietnamese'),
    shift_jis: t('Japanese'),
    'euc-jp': t('Japanese'),
    gbk: t('Simplified Chinese'),
    big5: t('Traditional Chinese'),
    'euc-kr': t('Korean'),
  };
  return (
    <>
      <SelectField
        name="encoding"
        label={t('Encoding')}
        none={t('Choose the one in which the text looks right')}
        options={Object.entries(names).map(([id, name]) => ({ id, name: `${name} (${id})` }))}
        value={encoding}
        onChange={({ target }) => setEncoding(target.value)}
        required
      />
      <output className="text-sm wrap-anywhere text-muted">
        {encoding && t('It will be read as: {0}', new TextDecoder(encoding).decode(sample))}
      </output>
    </>
  );
}

/** Takes a text file or a workbook. Where the server cannot tell the file's encoding, it asks. */
export function TextFileDialog(
  props: DialogProps &
    Record<'title' | 'label' | 'accept' | 'hint', string> & {
      submit: (file: File, query: Record<string, string>, form: FormValues) => Promise<unknown>;
      onDone?: () => void;
      /** Further fields. */
      children?: ReactNode;
    },
): ReactNode {
  const t = useTranslate();
  const { accept, hint, submit, children, ...dialog } = props;
  const [sample, setSample] = useState<Uint8Array>();
  async function send(form: FormValues): Promise<void> {
    const file = form.file('file');
    const encoding = form.text('encoding');
    try {
      await submit(file, encoding ? { encoding } : {}, form);
    } catch (error) {
      if (ENCODING_REFUSALS.includes(reasonOf(error).code)) setSample(await sampleOf(file));
      throw error;
    }
  }
  return (
    <FormDialog {...dialog} submit={send}>
      <p className="text-sm text-muted">{hint}</p>
      <input
        type="file"
        name="file"
        aria-label={t('File')}
        accept={accept}
        required
        className="studio-file"
        onChange={() => setSample(undefined)}
      />
      {sample && <EncodingField sample={sample} />}
      {children}
    </FormDialog>
  );
}
