'use client';

import type { ReactNode } from 'react';
import { call, type Input, useOperation } from '@/components/kit/calls';
import { SelectField } from '@/components/kit/fields';
import { Form, type FormValues } from '@/components/kit/form';
import type { Node } from '@/components/kit/names';
import { PrincipalsField } from '@/components/kit/principals-field';
import { Card, Loaded } from '@/components/kit/screen';
import { useLanguage, useTranslate } from '@/components/ui/language';

export function WorkflowCard({ node: { id, workflows } }: { node: Node }): ReactNode {
  const t = useTranslate();

  function save(form: FormValues, roleIds: string[]): Promise<unknown> {
    const read = (values: FormValues): Omit<Input<'updateWorkflow'>, 'id'> => ({
      workflowId: values.text('workflowId'),
      roles: Object.fromEntries(roleIds.map((role) => [role, values.all(`role.${role}`)])),
    });
    const { workflowId, roles, revision } = form.changes(read, 'roles');
    // Another workflow has other roles, which are shown once it is saved.
    return call('updateWorkflow', workflowId ? { id, revision, workflowId } : { id, revision, roles });
  }

  return (
    <Card title={t('Workflow')} note={t('A role here brings the permission that its work needs.')}>
      <Loaded from={useOperation('getWorkflow', { id, language: useLanguage() })}>
        {({ workflowId, roles, roleNames, revision }) => (
          <Form revision={revision} submit={(form) => save(form, Object.keys(roles))}>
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
