import Bowser from 'bowser';
import { DEVICES, type Device } from './model';

/** Whatever is neither a phone nor a tablet counts as a desktop. */
export function deviceOf(userAgent: string | null): Device {
  const type = userAgent ? Bowser.getParser(userAgent.slice(0, 500), true).getPlatformType() : '';
  return DEVICES.find((device) => device === type) ?? 'desktop';
}
