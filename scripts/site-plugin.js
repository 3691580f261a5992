// A TypeDoc plug-in for this project's site. It names each page of the manual by its heading, where TypeDoc would use the
// file's name, and puts the pages in the order of the README's list. It also links each page to the playground.
import { Comment, Converter, JSX, Renderer } from 'typedoc';

export function load(app) {
  // TypeDoc's own `sidebarLinks` are not made relative to the page, so they would lead nowhere from a subfolder.
  app.renderer.hooks.on('sidebar.begin', (context) =>
    JSX.createElement(
      'nav',
      { id: 'tsd-sidebar-links', class: 'tsd-navigation' },
      JSX.createElement('a', { href: context.relativeURL('playground/index.html') }, 'Playground'),
    ),
  );

  // Pages come from two folders, so TypeDoc would put the folder into each address.
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const page of project.documents ?? []) page.name = page.name.replace(/^docs\//, '');
  });

  // By now the pages have their URLs, which stay those of the files: a page named ".NET" would be a hidden file.
  app.renderer.on(Renderer.EVENT_BEGIN, ({ project }) => {
    const readme = Comment.combineDisplayParts(project.readme);
    const placeOf = new Map();
    for (const page of project.documents ?? []) {
      const place = Math.max(...['(docs/', '('].map((start) => readme.lastIndexOf(`${start}${page.name}.md)`)));
      const heading = /^# (.+)/.exec(Comment.combineDisplayParts(page.content))?.[1];
      if (place < 0) app.logger.warn(`The README does not link to ${page.name}.md.`);
      if (!heading) app.logger.warn(`${page.name}.md does not start with a heading.`);
      placeOf.set(page, place);
      page.name = heading?.replaceAll('`', '') ?? page.name;
    }
    const byPlace = (a, b) => (placeOf.get(a) ?? readme.length) - (placeOf.get(b) ?? readme.length);
    for (const group of project.groups ?? []) group.children.sort(byPlace);
  });
}
