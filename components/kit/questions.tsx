'use client';

// Any call may have to ask about its consequences, so the dialog belongs to no screen.
import { type ReactNode, useEffect, useState } from 'react';
import type { Review } from '@/lib/base/platform';
import { ConsequencesDialog } from './consequences-dialog';

interface Question {
  review: Review;
  answer: (acceptance?: string) => void;
}

const listeners = new Set<(question: Question) => void>();

/** Resolves with the acceptance, or without one if the person declines. */
export function askAbout(review: Review): Promise<string | undefined> {
  return new Promise((answer) => {
    if (listeners.size === 0) answer(undefined);
    for (const listener of listeners) listener({ review, answer });
  });
}

export function Questions(): ReactNode {
  const [questions, setQuestions] = useState<Question[]>([]);
  useEffect(() => {
    const add = (question: Question): void => setQuestions((earlier) => [...earlier, question]);
    listeners.add(add);
    return () => {
      listeners.delete(add);
    };
  }, []);
  const [first] = questions;
  if (!first) return null;
  return (
    <ConsequencesDialog
      key={first.review.fingerprint + questions.length}
      review={first.review}
      onAnswer={(acceptance) => {
        setQuestions((all) => all.filter((question) => question !== first));
        first.answer(acceptance);
      }}
    />
  );
}
