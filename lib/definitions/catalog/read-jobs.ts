import type { XmlElement } from '@/lib/base/xml';
import type * as Extension from '@/lib/definitions/extensions';
import type { FolderReader } from './folder-reader';
import type { JobDefinition } from './types';

const MINUTES_A_YEAR = 366 * 24 * 60;

/** @param services the `<service>` of either definition file */
export function readJobs(reader: FolderReader, services: (XmlElement | undefined)[]): JobDefinition[] {
  const jobs: JobDefinition[] = [];
  for (const element of services.flatMap((service) => service?.all('jobs/job') ?? [])) {
    const path = reader.required(element, 'scriptPath');
    const extension = reader.extension<Extension.Job>(element, ['run']);
    const repeats = readRepetition(reader, element);
    if (jobs.some((job) => job.path === path)) reader.error(element, `The job ${path} is declared twice.`);
    if (extension) jobs.push({ path, name: element.attributes.name ?? path, extension, repeats });
  }
  return jobs;
}

function readRepetition(reader: FolderReader, element: XmlElement): JobDefinition['repeats'] {
  const { everyMinutes, dailyAt } = element.attributes;
  if (everyMinutes && dailyAt) return reader.error(element, 'A job has everyMinutes or dailyAt, and not both.');
  if (everyMinutes) {
    const minutes = Number(everyMinutes);
    if (Number.isInteger(minutes) && minutes >= 1 && minutes <= MINUTES_A_YEAR) return { minutes };
    return reader.error(element, `everyMinutes must be a whole number from 1 to ${MINUTES_A_YEAR}.`);
  }
  if (!dailyAt) return undefined;
  const time = /^([01]?\d|2[0-3]):([0-5]\d)$/.exec(dailyAt.trim());
  if (!time) return reader.error(element, 'dailyAt must be a time such as 03:30.');
  return { hour: Number(time[1]), minute: Number(time[2]) };
}
