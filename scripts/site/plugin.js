// The TypeDoc plugin. TypeDoc reads the source and resolves its links; the files beside this one make the pages.
import { Converter } from 'typedoc';
import { groupByTopic } from './topics.js';
import { writeSite } from './write.js';

export function load(app) {
  app.converter.on(Converter.EVENT_RESOLVE_END, groupByTopic, -1000);
  app.outputs.addOutput('site', (folder, project) =>
    writeSite(folder, project, (message) => app.logger.warn(message)),
  );
}
