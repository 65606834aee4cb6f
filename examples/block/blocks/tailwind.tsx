import { type BlockProps, type FileValue, Image, marks, RichText } from 'portico/react';

/** The block's fields in blockdefinition.xml. `portico types` can write these for you. */
interface Fields {
  title: string | null;
  text: string | null;
  image: FileValue | null;
}

/** `marks` lets editors type straight into an element, so the editor also needs those that are still empty. */
export default function ScaffoldBlock({ block, isEditing }: BlockProps<Fields>) {
  const { title, text, image } = block.fields;
  return (
    <section className="flex flex-col gap-8 rounded-2xl bg-tint p-8 sm:flex-row sm:items-center">
      <div className="min-w-0 flex-1">
        {(title || isEditing) && (
          <h2 className="mb-3 text-3xl" {...marks(block, 'title')}>
            {title}
          </h2>
        )}
        <RichText html={text} {...marks(block, 'text')} />
      </div>
      <Image image={image} sizes="(min-width: 640px) 18rem, 100vw" className="rounded-xl sm:w-72" />
    </section>
  );
}
