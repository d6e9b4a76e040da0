/** Supplied by scripts/vite/inline-scripts.js: the scripts of the folder `page`, each as one text. */
declare module 'virtual:dataflow-kit/page-scripts' {
  export const hook: { readonly script: string };
  export const screen: typeof hook;
  export const screenshot: typeof hook;
}
