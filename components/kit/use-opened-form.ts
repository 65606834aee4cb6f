import {
  createContext,
  type RefObject,
  use,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { holdSameValues } from './form-values';

interface Opened {
  data?: FormData;
  revision?: string;
}

interface OpenedForm {
  opened: RefObject<Opened>;
  /** The key of the form's fields. */
  generation: number;
  /** Makes the fields anew, from the thing as it now is. */
  reopen: () => void;
}

/** Remembers what a form showed, and at which revision. While it is untouched, it follows each new revision. */
export function useOpenedForm(form: RefObject<HTMLFormElement | null>, revision: string | undefined): OpenedForm {
  const [generation, setGeneration] = useState(0);
  const opened = useRef<Opened>({});
  const focusedName = useRef<string>(undefined);

  function reopen(): void {
    const focused = form.current?.querySelector(':focus');
    focusedName.current = focused?.getAttribute('name') ?? undefined;
    setGeneration((last) => last + 1);
  }

  const remember = useEffectEvent(() => {
    if (!form.current) return;
    opened.current = { data: new FormData(form.current), revision };
    const name = focusedName.current;
    if (name) form.current.querySelector<HTMLElement>(`[name="${CSS.escape(name)}"]`)?.focus();
  });
  useLayoutEffect(() => remember(), [generation]);

  const follow = useEffectEvent(() => {
    const { data, revision: shown } = opened.current;
    const isUntouched = data && form.current && holdSameValues(data, new FormData(form.current));
    if (shown !== revision && isUntouched) reopen();
  });
  useEffect(() => follow(), [revision]);

  return { opened, generation, reopen };
}

export const HasRevision = createContext(false);

/** In a form with a revision, a field keeps its first default, so that no value changes under the person's hands. */
export function useDefault<Value>(latest: Value): Value {
  const [first] = useState(latest);
  return use(HasRevision) ? first : latest;
}
