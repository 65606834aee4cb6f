import { posix } from 'node:path';
import { decodeSource, type Snapshot } from '@/lib/base/files';
import { didYouMean, errorMessage } from '@/lib/base/platform';
import type { XmlElement } from '@/lib/base/xml';
import { loadExtension } from '@/lib/definitions/extensions';
import { compiledViews, isView, type LoadedViews, loadViews } from '@/lib/definitions/views';
import { Report } from './report';

/** A report that also knows the folder's files, and the extension modules that its definitions name. */
export class FolderReader extends Report {
  private readonly modules = new Map<string, unknown>();
  private readonly viewPaths = new Set<string>();

  constructor(readonly files: Snapshot = new Map()) {
    super();
  }

  /** A path may begin at the portal's root, as `org/example/courses/style/list.xsl` does. */
  findFile(namedPath: string): string | undefined {
    const path = posix.normalize(namedPath.trim().replaceAll('\\', '/'));
    if (this.files.has(path)) return path;
    const isSuffixOfPath = (file: string): boolean => `/${path.toLowerCase()}`.endsWith(`/${file.toLowerCase()}`);
    return [...this.files.keys()].filter(isSuffixOfPath).sort((a, b) => b.length - a.length)[0];
  }

  /** As `findFile`, for a file that draws something. One that is a React view is noted for `loadViews`. */
  findStyle(namedPath: string): string | undefined {
    const path = this.findFile(namedPath);
    if (path && isView(path)) this.viewPaths.add(path);
    return path;
  }

  /** The React views that have been found, and a theme's style sheet, unless the folder has an error. */
  async loadViews(folder: string, styleSheet?: string): Promise<LoadedViews | undefined> {
    const isEmpty = this.viewPaths.size === 0 && !styleSheet;
    if (isEmpty || this.errors.length > 0) return undefined;
    try {
      return await loadViews(await compiledViews(folder, [...this.viewPaths], styleSheet));
    } catch (error) {
      return this.add('error', errorMessage(error));
    }
  }

  /** Loads every module that the documents name, so that the rest of the reading need not wait. */
  async loadModules(folder: string, documents: (XmlElement | undefined)[]): Promise<void> {
    for (const element of documents.flatMap((document) => document?.descendantsAndSelf() ?? [])) {
      const namedPath = element.name === 'dataProviderScriptPath' ? element.text : element.attributes.scriptPath;
      if (!namedPath || this.modules.has(namedPath)) continue;
      const path = this.findFile(namedPath);
      const bytes = path && this.files.get(path);
      const hasScriptExtension = /\.m?[jt]s$/.test(namedPath);
      const lacksExport = bytes && !/\bexport\b/.test(decodeSource(bytes));
      if (!hasScriptExtension || lacksExport) {
        this.warn(element, `The script ${namedPath} is not an ES module in JavaScript or TypeScript, and cannot run.`);
      } else if (!path) {
        this.error(element, `There is no file "${namedPath}".${didYouMean(namedPath, [...this.files.keys()])}`);
      } else {
        try {
          const loaded = await loadExtension(folder, path);
          this.modules.set(namedPath, loaded ?? {});
        } catch (error) {
          this.add('error', errorMessage(error));
        }
      }
    }
  }

  /** The extension that an element names. It must have one of the methods, or be a class that has. A Java class is reported. */
  extension<T>(
    element: XmlElement,
    methods: (keyof T & string)[],
    path = element.attributes.scriptPath,
  ): T | undefined {
    const { className } = element.attributes;
    if (className && !path) {
      this.warn(element, `The Java class ${className} cannot run. Name an ES module with scriptPath instead.`);
    }
    const module = this.modules.get(path ?? '');
    const hasMethod = (owner: unknown): boolean =>
      methods.some((method) => typeof (owner as Record<string, unknown> | undefined)?.[method] === 'function');
    if (!module || hasMethod(module)) return module as T | undefined;
    if (typeof module === 'function' && hasMethod(module.prototype)) {
      return this.instantiate(element, module as new () => T);
    }
    return this.error(element, `The default export of ${path} needs a method ${methods.join(' or ')}.`);
  }

  private instantiate<T>(element: XmlElement, Class: new () => T): T | undefined {
    try {
      return new Class();
    } catch (error) {
      return this.error(element, `The constructor of its class fails: ${errorMessage(error)}`);
    }
  }
}
