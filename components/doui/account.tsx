import { createElement, type ReactNode } from 'react';
import { NAME_TAG } from '@/lib/base/routing';
import type { AccountView, LoginView } from '@/lib/rendering/doui';

export function Login({ view: { htmlId, action, login, labels, provider, reset } }: { view: LoginView }): ReactNode {
  return (
    <form className="lum-form lum-login" method="post" action={action}>
      {provider && (
        <a className="lum-button" href={provider.href}>
          {provider.text}
        </a>
      )}
      <div className="lum-field">
        <label htmlFor={`${htmlId}-login`}>{labels.login}</label>
        <input
          id={`${htmlId}-login`}
          name="login"
          defaultValue={login}
          autoComplete="username"
          autoCapitalize="none"
          required
        />
      </div>
      <div className="lum-field">
        <label htmlFor={`${htmlId}-password`}>{labels.password}</label>
        <input id={`${htmlId}-password`} name="password" type="password" autoComplete="current-password" required />
      </div>
      <div className="lum-buttons">
        <button className="lum-button lum-primary">{labels.submit}</button>
        {reset && <a href={reset.href}>{reset.text}</a>}
      </div>
    </form>
  );
}

export function Account({ view: { action, text } }: { view: AccountView }): ReactNode {
  return (
    <form className="lum-account" method="post" action={action}>
      {createElement(NAME_TAG)} <button>{text}</button>
    </form>
  );
}
