import type { Translate } from '@/lib/base/language';
import { HOLDER_MARK } from '@/lib/base/routing';
import type { Spot } from './arrange';
import type { Composing } from './use-composing';

const ACCENT = '#5b57e8';

const quoted = (text: string): string => `"${CSS.escape(text)}"`;

/** Outlines the holders and interfaces of the page in the frame, and shows where a drag would land. */
export function canvasStyles(t: Translate, composing: Composing, spot: Spot | undefined): string {
  const { all, selected, describe, isOwn } = composing;
  const holder = `[${HOLDER_MARK}]`;
  const target = spot && `[${HOLDER_MARK}=${quoted(spot.holder)}]`;
  const rules = [
    `${holder} { position: relative; min-width: 72px; min-height: 32px; outline: 1px dashed ${ACCENT}; outline-offset: 3px }`,
    `${holder}:empty { display: block !important; min-height: 56px; background: ${ACCENT}0d }`,
    `${holder}::after { content: attr(${HOLDER_MARK}); position: absolute; right: -4px; top: -12px; z-index: 9; padding: 0 5px;
      border-radius: 3px; background: ${ACCENT}; color: #fff; font: 500 11px/16px system-ui; pointer-events: none }`,
    `${holder} > .lum-interface { cursor: pointer; user-select: none; min-height: 24px }`,
    `${holder} > .lum-interface:hover { outline: 2px solid ${ACCENT}80 }`,
    `${holder} > .lum-interface iframe { pointer-events: none }`,
    `${holder} > .lum-interface:empty { display: block !important; padding: 4px 8px; font: 12px/16px system-ui; background: #8882 }`,
    ...all.flatMap((placed) => [
      `#lum-${placed.id}:empty::before { content: ${quoted(t('{0} shows nothing here', describe(placed).title))} }`,
      isOwn(placed) && `#lum-${placed.id} { cursor: grab }`,
    ]),
    selected && `#lum-${selected.id} { outline: 2px solid ${ACCENT}; outline-offset: 1px }`,
    target && `${target} { outline-style: solid; background: ${ACCENT}1a }`,
    target &&
      (spot.beforeId
        ? `#lum-${spot.beforeId} { box-shadow: 0 -5px ${ACCENT} }`
        : `${target} { box-shadow: 0 5px ${ACCENT} }`),
  ];
  return rules.filter(Boolean).join('\n');
}
