export type Unit = 'seconds' | 'bytes' | 'ratio' | 'count';

/** One line of the report. */
export interface Figure {
  name: string;
  value: number;
  unit: Unit;
  peer?: { label: string; value: number };
  /** The most that meets the target: a ratio if there is a peer, otherwise in the figure's unit. */
  atMost?: number;
  /** Shown after the result. */
  note?: string;
}

export const TABLE_HEAD =
  '| Measure | Viewer | Peer | Ratio | Target | Result | Notes |\n|---|--:|--:|--:|--:|---|---|';

export function describe(value: number, unit: Unit): string {
  const short = (number: number): number => Number(number.toPrecision(3));
  switch (unit) {
    case 'seconds':
      return value < 1 ? `${short(value * 1000)} ms` : `${short(value)} s`;
    case 'bytes':
      return `${short(value / 1e6)} MB`;
    case 'ratio':
      return `${value.toFixed(2)}×`;
    case 'count':
      return value.toLocaleString('en-US');
  }
}

export function verdict({ value, peer, atMost }: Figure): 'met' | 'missed' | undefined {
  if (atMost === undefined) return undefined;
  return value / (peer?.value ?? 1) <= atMost ? 'met' : 'missed';
}

export function tableLine(cells: (string | undefined)[]): string {
  return `| ${cells.map((cell = '') => cell.replaceAll('|', '\\|').replace(/\s+/g, ' ')).join(' | ')} |`;
}

export function figureLine(figure: Figure): string {
  const { name, value, unit, peer, atMost, note } = figure;
  return tableLine([
    name,
    describe(value, unit),
    peer && `${peer.label}: ${describe(peer.value, unit)}`,
    peer && describe(value / peer.value, 'ratio'),
    atMost === undefined ? undefined : `≤ ${describe(atMost, peer ? 'ratio' : unit)}`,
    verdict(figure),
    note,
  ]);
}
