/** Characters 128 to 175 and 224 to 255 of code page 437; the box drawing between them is never typed. */
const LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»';
const SYMBOLS = 'αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';
const UPPER_HALF = LETTERS + '\ufffd'.repeat(48) + SYMBOLS;

/** The DOS code of a character, if it has one. */
export function toDosCode(character: string): number | undefined {
  const code = character.charCodeAt(0);
  if (code < 0x80) return code;
  const index = UPPER_HALF.indexOf(character);
  return index < 0 ? undefined : 0x80 + index;
}

/** Game text as Unicode. */
export function fromDosText(text: string): string {
  return text.replace(/[\x80-\xff]/g, (character) => UPPER_HALF[character.charCodeAt(0) - 0x80]);
}
