import Bowser from 'bowser';
import { type Device, DEVICES } from './model';

const MAX_USER_AGENT_LENGTH = 500;

/** Whatever is neither a phone nor a tablet counts as a desktop. */
export function deviceOf(userAgent: string | null): Device {
  const type = userAgent ? Bowser.getParser(userAgent.slice(0, MAX_USER_AGENT_LENGTH), true).getPlatformType() : '';
  return DEVICES.find((device) => device === type) ?? 'desktop';
}
