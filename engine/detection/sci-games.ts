import type { TableEntry } from './table.js';

export const ANY_SCI_GAME = 'sci';

/**
 * Sierra's SCI0 games by the name of their game object, as Sluicebox's decompiled scripts give it
 * (github.com/sluicebox/sci-scripts, each game's `src/Main.sc`).
 */
export const SIERRA_GAMES = [
  { object: 'arthur', gameId: 'camelot', title: 'Conquests of Camelot' },
  { object: 'cardgames', gameId: 'hoyle1', title: "Hoyle's Official Book of Games" },
  { object: 'cb1', gameId: 'laurabow', title: "The Colonel's Bequest" },
  { object: 'glory', gameId: 'qfg1', title: 'Quest for Glory I' },
  { object: 'hq', gameId: 'qfg1', title: 'Quest for Glory I' },
  { object: 'iceman', gameId: 'iceman', title: 'Codename: Iceman' },
  { object: 'kq4', gameId: 'kq4sci', title: "King's Quest IV" },
  { object: 'lsl2', gameId: 'lsl2', title: 'Leisure Suit Larry 2' },
  { object: 'lsl3', gameId: 'lsl3', title: 'Leisure Suit Larry 3' },
  { object: 'pq', gameId: 'pq2', title: 'Police Quest II' },
  { object: 'sq3', gameId: 'sq3', title: 'Space Quest III' },
];

export const SCI_TITLES = {
  ...Object.fromEntries(SIERRA_GAMES.map(({ gameId, title }) => [gameId, title])),
  ba1: 'Betrayed Alliance',
};

type Measured = [size: number, md5: string];

/** A game made from a template may keep its volumes and add only patch files, but its project file then differs. */
function template(title: string, map: Measured, project: Measured): TableEntry {
  return {
    gameId: ANY_SCI_GAME,
    extra: title,
    flags: ['useExtraAsTitle'],
    files: [
      { name: 'resource.map', size: map[0], md5: map[1] },
      { name: 'game.ini', size: project[0], md5: project[1] },
    ],
  };
}

/** Measured on the games' own public repositories; docs/detection.md names them and gives the method. */
export const SCI_ENTRIES: TableEntry[] = [
  {
    gameId: 'ba1',
    language: 'en',
    platform: 'pc',
    files: [
      { name: 'resource.map', size: 4890, md5: '8c015831d9bc45c07c783eaf25465d48' },
      { name: 'resource.001', size: 3364437, md5: 'af3dc3f4fc627c2c8b2a435d86c7d38d' },
    ],
  },
  template('SCI0 Template', [366, '737937f593178fe61bfe2776543a5afa'], [1144, 'e6028beb66e6d3abc2f9245a2ce1d46a']),
  template(
    'SCI0 Template Redux',
    [684, '89640938e808edd804ba637a15ce2dee'],
    [1420, '0737621dd20c15eb212010326d9f4731'],
  ),
  template('SCI01 Template', [654, 'a2cb50e00f3ba2103a97061b89e8ea55'], [1065, 'e5b228f8d8a760a970317fe5c373ae84']),
  template(
    'SCI1.0 EGA Template',
    [1195, '4ae6d753f9bcc85fdf29712c7dd112f1'],
    [1557, 'b341a157e6bd0f05d76933ccdc53cdec'],
  ),
  template(
    'SCI1.0 VGA Template',
    [919, '137c3e75f38b7fe4521c07a8a0172aaf'],
    [1557, '6f24f79704fd8c7c30edb68583cccbfb'],
  ),
  template('SCI1.1 Template', [1168, '202bce9e8e91d52d132c6d4edab25ccb'], [1922, '7d60e5ae1d660bb98bab61a7f385e67b']),
  template(
    'SCI1.1 Template Redux',
    [1482, '8c86203942d28da82e8e254f77a32188'],
    [1942, '918f4a9595635666d4f1d7205ec85478'],
  ),
];
