/**
 * html2canvas asks each canvas for a 2D context, after which one that the app has yet to use can
 * never get a WebGL one. For that one request, the canvas answers with the context of a copy.
 * Returns the function that undoes this, in case the request never comes.
 */
export function shieldCanvas(canvas: HTMLCanvasElement): () => void {
  const undo = () => void Reflect.deleteProperty(canvas, 'getContext');
  if (Object.hasOwn(canvas, 'getContext')) return () => {};
  const getContext = () => {
    undo();
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    context?.drawImage(canvas, 0, 0);
    return context;
  };
  Reflect.defineProperty(canvas, 'getContext', { value: getContext, configurable: true });
  return undo;
}
