import { type PointerEvent, type ReactNode, useState } from 'react';
import type { FocalPointView } from '@/lib/rendering/doui';
import { FieldGroup } from '../field-group';

const toPercent = (coordinate: number): string => `${Math.round(Math.max(0, Math.min(100, coordinate)))}%`;

/** A click on the image sets the point. The two sliders do the same from the keyboard. */
export function FocalPoint({ view }: { view: FocalPointView }): ReactNode {
  const { name, image, texts } = view;
  const [value, setValue] = useState(view.value);
  const [x = 50, y = 50] = value.match(/\d+/g)?.map(Number) ?? [];
  const setPoint = (across: number, down: number): void => setValue(`${toPercent(across)} ${toPercent(down)}`);
  function moveToPointer({ currentTarget, clientX, clientY }: PointerEvent): void {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    if (!view.isReadOnly) setPoint((100 * (clientX - left)) / width, (100 * (clientY - top)) / height);
  }
  return (
    <FieldGroup view={view}>
      <input type="hidden" name={name} value={value} />
      <div className="lum-focal-point">
        <div className="lum-focal-image" onPointerUp={moveToPointer}>
          <img src={image.src} alt="" width={image.width} height={image.height} draggable={false} />
          <span style={{ left: `${x}%`, top: `${y}%` }} />
        </div>
        <div className="lum-focal-settings">
          <div className="lum-focal-crops">
            {['3 / 1', '1', '1 / 2'].map((aspectRatio) => (
              <img key={aspectRatio} src={image.src} alt="" style={{ aspectRatio, objectPosition: `${x}% ${y}%` }} />
            ))}
          </div>
          <label>
            {texts.across}
            <input type="range" value={x} onChange={({ target }) => setPoint(target.valueAsNumber, y)} />
          </label>
          <label>
            {texts.down}
            <input type="range" value={y} onChange={({ target }) => setPoint(x, target.valueAsNumber)} />
          </label>
        </div>
      </div>
    </FieldGroup>
  );
}
