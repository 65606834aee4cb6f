export function simulationNote({ fingerprint }: { fingerprint: string }): string {
  return `To import only while this plan holds, use --plan ${fingerprint}\nThis was a simulation. Nothing was written.`;
}
