/** The result of one check. A `note` is about something that the kiosk can do without. */
export interface Finding {
  check: 'kiosk' | 'bus' | 'plugs' | 'display' | 'audio' | 'settings' | 'library' | 'storage' | 'tools';
  status: 'okay' | 'note' | 'waiting' | 'blocked';
  /** Short enough for the snap's health. */
  summary: string;
  /** How to mend it; empty when all is well. */
  remedy: string;
}

export function finding(check: Finding['check'], status: Finding['status'], summary: string, remedy = ''): Finding {
  return { check, status, summary, remedy };
}

/** What most keeps the kiosk from working, if anything does. */
export function worstOf(findings: readonly Finding[]): Finding | undefined {
  return findings.find(({ status }) => status === 'blocked') ?? findings.find(({ status }) => status === 'waiting');
}
