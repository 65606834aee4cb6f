/** Nothing leads here. Without this file, Next would send its own page for the status inside every other page. */
export default function Unreached(): null {
  return null;
}
