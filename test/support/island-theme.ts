const THEME = {
  'themedefinition.xml': `<themeDefinition><theme id="test.islands" name="Islands"/><css src="theme.css"/>
    <styles><style id="islands" name="Islands" serviceId="lumis.service.news" interfaceId="details" path="views/article.tsx" isDefault="true"/></styles>
    </themeDefinition>`,
  'theme.css': '@import "tailwindcss";',
  'layouts/page.tsx': `import { Holder } from 'portico/react';
    export default () => <html><body><Holder name="content" as="main" className="tracking-widest" /></body></html>;`,
  'views/article.tsx': `import { RichText } from 'portico/react';
    import { Broken, Counter, More } from '../islands';
    export default ({ item }) => <>
      <Counter label={item.title} />
      <Broken />
      <More><RichText html={item.fields.content} /><Counter label="Inner" /></More>
      <a href="/islands">All</a>
    </>;`,
  'islands.tsx': `'use client';
    import { useState } from 'react';
    export { Counter } from 'sample-counter';
    export function More({ children }) {
      const [isOpen, setIsOpen] = useState(false);
      return <><button onClick={() => setIsOpen(!isOpen)}>More</button>{isOpen && children}</>;
    }
    export function Broken() {
      if (typeof window !== 'undefined') throw new Error('Broken on purpose');
      return <p>From the server</p>;
    }`,
};

/** A theme in React and Tailwind whose articles have islands, by the paths in a data folder or a project. */
export const ISLAND_THEME = Object.fromEntries(
  Object.entries(THEME).map(([path, text]) => [`services/test/islands/${path}`, text]),
);

/** The package that it imports, in CommonJS. */
export const SAMPLE_PACKAGE = {
  'node_modules/sample-counter/package.json': '{}',
  'node_modules/sample-counter/index.js': `const React = require('react');
    exports.Counter = function ({ label }) {
      const [count, setCount] = React.useState(0);
      return React.createElement('button', { onClick: () => setCount(count + 1) }, label, ': ', count);
    };`,
};

/** Publishes an article in a section of that theme, at `/islands`. */
export async function addIslandArticle(portal, fields) {
  const { into } = await portal.addSection('Islands', { theme: 'test.islands' });
  return portal.publish(fields, { into });
}
