import { useRouter } from 'next/navigation';
import { mayLeaveFor } from '@/components/ui/use-leaving-warning';

/** Goes to another screen as a link does, so it asks first if something is unsaved. */
export function useOpenScreen(): (href: string) => void {
  const router = useRouter();
  return (href) => {
    if (mayLeaveFor(href)) router.push(href);
  };
}
