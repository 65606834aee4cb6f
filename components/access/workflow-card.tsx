'use client';

import type { ReactNode } from 'react';
import { call, useOperation } from '@/components/kit/calls';
import { SelectField } from '@/components/kit/fields';
import { Form, type FormValues } from '@/components/kit/form';
import type { Node } from '@/components/kit/names';
import { PrincipalsField } from '@/components/kit/principals-field';
import { Card, Loaded } from '@/components/kit/screen';
import { useLanguage, useTranslate } from '@/components/ui/language';

export function WorkflowCard({ node: { id, workflows } }: { node: Node }): ReactNode {
  const t = useTranslate();

  function save(form: FormValues, savedWorkflowId: string, roles: string[]): Promise<unknown> {
    const workflowId = form.text('workflowId');
    // Another workflow has other roles, which are shown once it is saved.
    if (workflowId !== savedWorkflowId) return call('updateWorkflow', { id, workflowId });
    const membersByRole = Object.fromEntries(roles.map((role) => [role, form.all(`role.${role}`)]));
    return call('updateWorkflow', { id, roles: membersByRole });
  }

  return (
    <Card title={t('Workflow')} note={t('A role here brings the permission that its work needs.')}>
      <Loaded from={useOperation('getWorkflow', { id, language: useLanguage() })}>
        {({ workflowId, roles, roleNames }) => (
          <Form key={workflowId} submit={(form) => save(form, workflowId, Object.keys(roles))}>
            <SelectField name="workflowId" label={t('Workflow')} options={workflows} defaultValue={workflowId} />
            {Object.entries(roles).map(([role, ids]) => (
              <PrincipalsField
                key={role}
                name={`role.${role}`}
                label={t('Role: {0}', roleNames[role] ?? role)}
                targetId={id}
                ids={ids}
              />
            ))}
          </Form>
        )}
      </Loaded>
    </Card>
  );
}
