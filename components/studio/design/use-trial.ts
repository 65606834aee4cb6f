import { useEffect, useRef, useState } from 'react';
import { call, reasonOf, type Input, type Output } from '@/components/kit/calls';
import type { Message } from '@/lib/base/language';

const PAUSE_MS = 400;

export type Trial = Partial<Output<'tryDesign'>> & {
  /** The text that was tried, which the server now keeps. */
  text?: string;
  failure?: Message;
};

/** Runs the text whenever typing pauses, one run at a time. A text that fails leaves the last preview as it was. */
export function useTrial({ folderId, path, text, version, placeId }: Input<'tryDesign'>): Trial {
  const [trial, setTrial] = useState<Trial>({});
  const running = useRef(Promise.resolve());
  const runs = useRef(0);
  useEffect(() => {
    let isWanted = true;
    async function run(): Promise<void> {
      if (!isWanted) return;
      try {
        const { problem, renderData, previewUrl } = await call('tryDesign', { folderId, path, text, version, placeId });
        const fresh = previewUrl && `${previewUrl}?run=${++runs.current}`;
        if (isWanted)
          setTrial((last) => ({ text, problem, renderData, previewUrl: problem ? last.previewUrl : fresh }));
      } catch (error) {
        setTrial((last) => ({ ...last, failure: reasonOf(error) }));
      }
    }
    const timer = setTimeout(() => void (running.current = running.current.then(run)), runs.current ? PAUSE_MS : 0);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [folderId, path, text, version, placeId]);
  return trial;
}
