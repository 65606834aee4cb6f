import { useEffect, useRef, useState } from 'react';
import { call, type Input, type Output, reasonOf } from '@/components/kit/calls';
import type { Message } from '@/lib/base/language';

const DEBOUNCE_MS = 400;

export type Trial = Partial<Output<'tryDesign'>> & {
  /** The text that was tried, which the server now keeps. */
  text?: string;
  failure?: Message;
};

/** Runs the text whenever typing pauses, one run at a time. A text that fails leaves the last preview as it was. */
export function useTrial({ folderId, path, text, version, placeId }: Input<'tryDesign'>): Trial {
  const [trial, setTrial] = useState<Trial>({});
  const queue = useRef(Promise.resolve());
  const runs = useRef(0);
  useEffect(() => {
    let isCurrent = true;
    async function run(): Promise<void> {
      if (!isCurrent) return;
      try {
        const { problem, renderData, previewUrl } = await call('tryDesign', { folderId, path, text, version, placeId });
        if (previewUrl) runs.current += 1;
        // Each run gets an address of its own, so that the frame loads again.
        const freshUrl = previewUrl && `${previewUrl}?run=${runs.current}`;
        if (isCurrent) {
          setTrial((last) => ({ text, problem, renderData, previewUrl: problem ? last.previewUrl : freshUrl }));
        }
      } catch (error) {
        setTrial((last) => ({ ...last, failure: reasonOf(error) }));
      }
    }
    function enqueue(): void {
      queue.current = queue.current.then(run);
    }
    const timer = setTimeout(enqueue, runs.current ? DEBOUNCE_MS : 0);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [folderId, path, text, version, placeId]);
  return trial;
}
