import { useLayoutEffect, useRef } from 'preact/hooks';
import { palette, type Palette } from './palette.js';

/** What a drawing needs. Sizes are in CSS pixels. */
export interface Surface {
  pen: CanvasRenderingContext2D;
  palette: Palette;
  width: number;
  height: number;
}

interface CanvasProps {
  width: number;
  height: number;
  draw: (surface: Surface) => void;
  /** Draws again only when one of these changes. Without it, on every render. */
  redrawOn?: unknown[];
}

/** A canvas that is sharp at any pixel density and follows the theme. */
export function Canvas({ width, height, draw, redrawOn = [{}] }: CanvasProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const colours = palette.value;
  const density = devicePixelRatio;

  useLayoutEffect(() => {
    const pen = canvas.current!.getContext('2d')!;
    pen.setTransform(density, 0, 0, density, 0, 0);
    pen.clearRect(0, 0, width + 1, height + 1);
    if (pen.font !== colours.font) pen.font = colours.font;
    pen.textBaseline = 'middle';
    if (width > 0) draw({ pen, palette: colours, width, height });
  }, [width, height, density, colours, ...redrawOn]);

  return (
    <canvas
      ref={canvas}
      aria-hidden="true"
      width={Math.round(width * density)}
      height={Math.round(height * density)}
      style={{ width: `${width}px`, height: `${height}px` }}
    />
  );
}
