import { type BlockProps, type FileValue, Image, marks, RichText } from 'portico/react';

/** The block's fields in blockdefinition.xml. `portico types` can write these for you. */
interface Fields {
  title: string | null;
  text: string | null;
  image: FileValue | null;
}

/** Tailwind compiles only the classes of a theme. The variables follow the website's appearance, in any theme. */
const CSS = `
  .scaffold-block { display: flex; flex-wrap: wrap; align-items: center; gap: 2rem; padding: 2rem; }
  .scaffold-block { border-radius: calc(1rem * var(--lum-radius, 1)); background: var(--lum-tint, #8881); }
  .scaffold-block > div { flex: 1 1 16rem; min-width: 0; }
  .scaffold-block > div > h2 { margin: 0 0 0.75rem; font-size: 1.875rem; }
  .scaffold-block > img { width: 18rem; max-width: 100%; height: auto; border-radius: inherit; }
`;

/** `marks` lets editors type straight into an element, so the editor also needs those that are still empty. */
export default function ScaffoldBlock({ block, isEditing }: BlockProps<Fields>) {
  const { title, text, image } = block.fields;
  return (
    <section className="scaffold-block">
      <style href="scaffold-block" precedence="default">
        {CSS}
      </style>
      <div>
        {(title || isEditing) && <h2 {...marks(block, 'title')}>{title}</h2>}
        <RichText html={text} {...marks(block, 'text')} />
      </div>
      <Image image={image} sizes="18rem" />
    </section>
  );
}
