// The styles that a theme adds to the interfaces of services, with `<styles>` in its definition.
import { didYouMean } from '@/lib/base/platform';
import { isTypo, type Problem } from './report';
import { mergeStrings, type Strings } from './strings';
import type { OfferedStyle, ServiceDefinition, StyleDefinition, ThemeDefinition } from './types';

function offerProblem(services: Map<string, ServiceDefinition>, style: OfferedStyle): string | undefined {
  const { serviceId, interfaceId, place } = style;
  const ownIds = services.get(serviceId)?.interfaces.map(({ ownId }) => ownId);
  if (!ownIds) return `${place}: There is no service "${serviceId}".${didYouMean(serviceId, [...services.keys()])}`;
  if (ownIds.includes(interfaceId)) return undefined;
  return `${place}: ${serviceId} has no interface "${interfaceId}".${didYouMean(interfaceId, ownIds)}`;
}

/** A warning for each style of a theme that names what these services lack. */
export function offerProblems(services: Map<string, ServiceDefinition>, styles: OfferedStyle[]): Problem[] {
  const messages = styles.flatMap((style) => offerProblem(services, style) ?? []);
  return messages.map((message) => ({ severity: 'warning', message }));
}

/** The warnings that are surely mistakes. A theme may well have styles for services that this portal lacks. */
export function mistakenOffers(services: Map<string, ServiceDefinition>, styles: OfferedStyle[]): string[] {
  const ids = [...services.keys()];
  const isForOneHere = ({ serviceId }: OfferedStyle): boolean => services.has(serviceId) || isTypo(serviceId, ids);
  return styles.filter(isForOneHere).flatMap((style) => offerProblem(services, style) ?? []);
}

function stringsOfKey(strings: Strings, key: string): Strings {
  return new Map([...strings].map(([locale, texts]) => [locale, new Map([...texts].filter(([id]) => id === key))]));
}

/** Styles with the same id are one style, which each theme draws in its own way. */
export function withOfferedStyle(
  service: ServiceDefinition,
  theme: ThemeDefinition,
  { id, name, interfaceId, path, isDefault }: OfferedStyle,
): ServiceDefinition {
  function offer(styles: StyleDefinition[]): StyleDefinition[] {
    const all = styles.some((style) => style.id === id) ? styles : [...styles, { id, name }];
    const file = { themeId: theme.id, path, isDefault };
    return all.map((style) => (style.id === id ? { ...style, themed: [...(style.themed ?? []), file] } : style));
  }
  return {
    ...service,
    // Pages that chose it before it was there must follow.
    version: `${service.version}+${theme.id}/${interfaceId}/${id}`,
    strings: mergeStrings(service.strings, stringsOfKey(theme.strings, name)),
    interfaces: service.interfaces.map((each) =>
      each.ownId === interfaceId ? { ...each, styles: offer(each.styles) } : each,
    ),
  };
}
