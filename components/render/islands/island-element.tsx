import * as react from 'react';
import * as compilerRuntime from 'react/compiler-runtime';
import * as jsxRuntime from 'react/jsx-runtime';
import * as reactDom from 'react-dom';
import * as reactDomClient from 'react-dom/client';
import {
  BLOCK_FIELD_MARK,
  BLOCK_LIST_MARK,
  ISLAND_MARK,
  ISLAND_TAG,
  SHARED_ISLAND_MARK,
  SHARED_MODULES_KEY,
} from '@/lib/base/routing';
import type { IslandData, IslandScript } from '@/lib/definitions/views';
import { Slots } from './slots';

const SHARED_MODULES = {
  react,
  'react/compiler-runtime': compilerRuntime,
  'react/jsx-runtime': jsxRuntime,
  'react-dom': reactDom,
  'react-dom/client': reactDomClient,
};

let rootCount = 0;

/** An island is a React root of its own, for as long as its element is in the document. */
class IslandElement extends HTMLElement {
  private root?: reactDomClient.Root;
  private slots?: Slots;
  /** As the server wrote it. */
  private html?: string;

  connectedCallback(): void {
    // The block editor types into such elements, and React would undo that.
    if (this.querySelector(`[${BLOCK_FIELD_MARK}], [${BLOCK_LIST_MARK}]`)) return;
    this.html ??= this.innerHTML;
    this.start().catch((error: unknown) => this.report(error));
  }

  disconnectedCallback(): void {
    // One that was only moved is back by then.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.root?.unmount();
      this.root = undefined;
    });
  }

  private async start(): Promise<void> {
    const json = this.getAttribute(ISLAND_MARK) ?? '';
    const { url, exportName, locale, timeZone, strings, idPrefix } = JSON.parse(json) as IslandData;
    const script = (await import(/* webpackIgnore: true */ /* turbopackIgnore: true */ url)) as IslandScript;
    if (this.root || !this.isConnected) return;

    const canHydrate = !this.slots && !this.hasAttribute(SHARED_ISLAND_MARK);
    this.slots ??= new Slots(this);
    const { props } = JSON.parse(json, this.slots.revive) as IslandData;
    const Component = script.exported[exportName] as react.ComponentType;
    const localize = (key: string): string => (Object.hasOwn(strings, key) ? (strings[key] ?? '') : key);
    const tree = (
      <script.ViewContext value={{ locale, timeZone, localize }}>
        <Component {...props} />
      </script.ViewContext>
    );
    rootCount++;
    const options = {
      identifierPrefix: idPrefix ?? `island${rootCount}`,
      onUncaughtError: (error: unknown) => this.fallBack(error),
    };
    if (canHydrate) {
      this.root = reactDomClient.hydrateRoot(this, tree, options);
    } else {
      this.root = reactDomClient.createRoot(this, options);
      this.root.render(tree);
    }
  }

  /** React has emptied the element, so it gets the server's HTML back. */
  private fallBack(error: unknown): void {
    this.report(error);
    queueMicrotask(() => {
      this.root?.unmount();
      this.innerHTML = this.html ?? '';
    });
  }

  private report(error: unknown): void {
    console.error('This island has failed, and stays as the server rendered it:', this, error);
  }
}

export function defineIslandElement(): void {
  if (customElements.get(ISLAND_TAG)) return;
  Reflect.set(globalThis, Symbol.for(SHARED_MODULES_KEY), SHARED_MODULES);
  customElements.define(ISLAND_TAG, IslandElement);
}
