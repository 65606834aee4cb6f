// Visitors get a link, which a click turns into the frame. Until then nothing is asked of any other server.
import { FRAME_MARK, FRAME_TITLE_MARK } from '@/lib/base/routing';
import { type Embed, recognizeEmbed } from '@/lib/definitions/rules';
import type { BlockValues } from '../block-values';
import type { BlockContext, BlockView } from '../block-view';
import { attributes, type Markup, markup } from '../markup';

const WORDS = {
  video: { title: 'STR_EMBED_VIDEO', action: 'STR_EMBED_PLAY' },
  map: { title: 'STR_EMBED_MAP', action: 'STR_EMBED_SHOW_MAP' },
  page: { title: 'STR_EMBED_PAGE', action: 'STR_EMBED_SHOW' },
};

const SOUND_NAME = /\.(mp3|m4a|aac|oga|ogg|opus|wav|flac)([?#]|$)/i;

function figure(kind: string, inside: Markup, values: BlockValues): Markup {
  const caption = values.element('figcaption', 'caption');
  return markup`<figure class="lum-embed" data-kind="${kind}">${inside}${caption}</figure>`;
}

function cover(embed: Embed, values: BlockValues, { source, isCanvas }: BlockContext): Markup {
  const inWords = (key: string): string => source.localize(key).replace('{0}', () => embed.provider);
  const words = WORDS[embed.kind];
  const title = values.text('title') || inWords(words.title);
  const action = markup`<span>${inWords(words.action)}</span>`;
  if (isCanvas) return markup`<div class="lum-embed-cover">${values.element('strong', 'title')} ${action}</div>`;
  const frame = attributes({ [FRAME_MARK]: embed.frameUrl, [FRAME_TITLE_MARK]: title });
  return markup`<a class="lum-embed-cover" href="${embed.pageUrl}"${frame}><strong>${title}</strong> ${action}</a>`;
}

function link(href: string, values: BlockValues, name = href): Markup {
  const text = values.text('title') || name;
  return figure('link', markup`<a${attributes({ href: values.isCanvas ? undefined : href })}>${text}</a>`, values);
}

function player(src: string, values: BlockValues): Markup {
  const [file] = values.files('file');
  const tagByName = SOUND_NAME.test(src) ? 'audio' : 'video';
  const tag = file ? /^(video|audio)\//.exec(file.type)?.[1] : tagByName;
  if (!tag) return link(src, values, file?.title ?? file?.name);
  const own = attributes({
    src: file || !values.isCanvas ? src : undefined,
    // A file on another server is not asked for until the visitor plays it.
    preload: file ? 'metadata' : 'none',
    'aria-label': values.text('title') || (file?.title ?? file?.name),
  });
  const title = tag === 'audio' && values.element('strong', 'title');
  return figure(
    tag === 'audio' ? 'sound' : 'file',
    markup`${title}<${tag} controls playsinline${own}></${tag}>`,
    values,
  );
}

export const embedView: BlockView = (values, context) => {
  const file = values.text('file');
  if (file) return player(file, values);
  const url = values.text('url');
  const embed = recognizeEmbed(url, context.frameHosts);
  if (embed) return figure(embed.kind, cover(embed, values, context), values);
  if (url) return link(url, values);
  if (!context.isCanvas) return undefined;
  const hint = context.source.localize('STR_EMBED_EMPTY');
  return figure('video', markup`<div class="lum-embed-cover"${values.mark('url')}><span>${hint}</span></div>`, values);
};
