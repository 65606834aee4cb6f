export {
  handleApiRequest as DELETE,
  handleApiRequest as GET,
  handleApiRequest as OPTIONS,
  handleApiRequest as PATCH,
  handleApiRequest as POST,
  handleApiRequest as PUT,
} from '@/lib/entry/api';

export const dynamic = 'force-dynamic';
