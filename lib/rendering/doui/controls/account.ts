import { readSettings } from '@/lib/base/platform';
import { loginHref, RETURN_PARAMETER, returnPath, SIGN_IN_PATH, SIGN_OUT_PATH, withReturn } from '@/lib/base/routing';
import { localePrefix } from '@/lib/model/structure';
import { keyOf } from '../request';
import { Control } from './control';

/** `lum_login` is the sign-in form, and `lum_account` a link to it. Both show who is signed in, once someone is. */
export class Account extends Control {
  override setRenderData(): void {
    const { context, definition } = this;
    const { actor, page, parameters, path, locale } = context.request;
    if (!page) return;
    const home = localePrefix(page.website, locale) || '/';
    const back = returnPath(parameters.get(RETURN_PARAMETER));
    if (actor.kind === 'user') {
      const action = `${SIGN_OUT_PATH}?${new URLSearchParams({ [RETURN_PARAMETER]: home }).toString()}`;
      this.view = { kind: 'account', action, text: context.localize('STR_SIGN_OUT') };
    } else if (definition.type === 'lum_account') {
      const href = loginHref(back ?? (page.destination ? path : home));
      this.view = { kind: 'link', href, text: this.text ?? context.localize('STR_SIGN_IN'), className: 'lum-sign-in' };
    } else this.showForm(back ?? home);
  }

  private showForm(back: string): void {
    const { context } = this;
    const { request } = context;
    const { oidc, smtpUrl } = readSettings();
    const returnQuery = new URLSearchParams({ [RETURN_PARAMETER]: back }).toString();
    const formQuery = new URLSearchParams({
      locale: request.locale,
      key: keyOf(request),
      back: request.path,
    }).toString();
    const provider = oidc?.name ?? context.localize('STR_SINGLE_SIGN_ON');
    this.view = {
      kind: 'login',
      htmlId: `lum-${keyOf(request)}-${context.controls.indexOf(this)}`,
      action: `${SIGN_IN_PATH}?${returnQuery}&${formQuery}`,
      login: context.submitted?.login?.[0] ?? '',
      labels: {
        login: context.localize('STR_USER_NAME_OR_ADDRESS'),
        password: context.localize('STR_PASSWORD'),
        submit: context.localize('STR_SIGN_IN'),
      },
      provider: oidc && {
        href: `${SIGN_IN_PATH}?${returnQuery}`,
        text: context.localize('STR_SIGN_IN_WITH').replace('{0}', () => provider),
      },
      reset: smtpUrl
        ? { href: withReturn('/admin/reset', back), text: context.localize('STR_FORGOT_PASSWORD') }
        : undefined,
    };
  }
}
