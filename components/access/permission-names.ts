import type { Translate } from '@/lib/base/language';
import type { TreePermission } from '@/lib/base/platform';

export const permissionNames = (t: Translate): Record<TreePermission, string> => ({
  VIEW: t('See'),
  EDIT_SERVICE_INSTANCE_CONTENT: t('Edit content'),
  PUBLISH_SERVICE_INSTANCE_CONTENT: t('Publish content'),
  MANAGE_SERVICE_INSTANCE: t('Manage service instances'),
  MANAGE_SERVICE_INSTANCE_SECURITY: t('Manage their access'),
  MANAGE_CHANNEL: t('Manage everything'),
});
