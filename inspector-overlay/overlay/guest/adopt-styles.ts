const sheets = new Map<string, CSSStyleSheet>();

/** A constructed sheet needs no `<style>` element, which a strict Content-Security-Policy blocks. */
export function adoptStyles(shadow: ShadowRoot, css: string): void {
  let sheet = sheets.get(css);
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    sheets.set(css, sheet);
  }
  if (shadow.adoptedStyleSheets.includes(sheet)) return;
  shadow.adoptedStyleSheets = [...shadow.adoptedStyleSheets, sheet];
}
