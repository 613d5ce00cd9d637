/** A leading apostrophe keeps a spreadsheet from running text as a formula. */
export function asText(text: string): string {
  return /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
}
