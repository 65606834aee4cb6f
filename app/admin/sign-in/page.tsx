import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { Doorway } from '@/components/admin/doorway';
import { Field, Form, Submit } from '@/components/ui/form';
import { signedInUser } from '@/lib/auth';
import { signIn } from '../actions';

export const metadata: Metadata = { title: 'Sign in' };

export default async function SignIn(): Promise<ReactNode> {
  if (await signedInUser()) redirect('/admin');
  return (
    <Doorway title="Sign in">
      <Form action={signIn}>
        <Field name="login" label="User name" autoComplete="username" autoCapitalize="none" />
        <Field name="password" label="Password" type="password" autoComplete="current-password" />
        <Submit>Sign in</Submit>
      </Form>
    </Doorway>
  );
}
