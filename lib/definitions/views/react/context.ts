import { createContext, useContext } from 'react';

/** A control of the interface that a view styles. */
export interface ControlNode {
  id: string;
  /** What `<lum-control ref>` names it by. Absent for one that shows only its children. */
  index?: number;
  children: ControlNode[];
}

/** What the helpers know of the page that a view is on. */
export interface ViewEnvironment {
  /** A language tag, such as `pt-BR`. */
  locale: string;
  /** The website's. */
  timeZone: string;
  /** An unknown key is its own text. */
  localize: (key: string) => string;
  /** Only for the style of an interface. */
  controls?: ControlNode[];
}

/** The default serves a view that is rendered outside a portal, as in its own tests. */
export const ViewContext = createContext<ViewEnvironment>({ locale: 'en-US', timeZone: 'UTC', localize: (key) => key });

/** The page's language tag and the website's time zone, as `Intl` takes them. */
export function useLocale(): { locale: string; timeZone: string } {
  const { locale, timeZone } = useContext(ViewContext);
  return { locale, timeZone };
}

/** Gives strings in the page's language. The values take the places of `{0}`, `{1}` and so on. */
export function useText(): (key: string, ...values: (string | number)[]) => string {
  const { localize } = useContext(ViewContext);
  return (key, ...values) =>
    localize(key).replace(/\{(\d+)\}/g, (place, index: string) => String(values[Number(index)] ?? place));
}
