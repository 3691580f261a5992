import 'reflect-metadata';
import { Exclude, Expose, Transform, Type } from 'class-transformer';

export class Entity {
  @Expose() id!: number;
  @Expose() @Type(() => Date) createdAt!: Date;
  @Exclude() deletedBy?: string;
}

export class Address {
  @Expose() street!: string;
  @Expose({ name: 'zip_code' }) zip!: string;
  @Expose({ groups: ['admin'] }) geo?: number[];
  note?: string;
}

export abstract class Photo {
  @Expose() file!: string;
}
export class Landscape extends Photo {
  @Expose() panorama!: boolean;
}
export class Portrait extends Photo {
  @Expose() @Type(() => Address) takenAt?: Address;
}
export const photos = {
  property: 'kind',
  subTypes: [
    { name: 'landscape', value: Landscape },
    { name: 'portrait', value: Portrait },
  ],
};

export class User extends Entity {
  @Expose({ name: 'first_name' }) firstName!: string;
  @Expose() lastName!: string;
  @Expose({ groups: ['admin', 'self'] })
  @Transform(({ value }) => value?.toLowerCase(), { toClassOnly: true })
  @Transform(({ value }) => value?.replace(/^.*@/, '…@'), { toPlainOnly: true, groups: ['admin'] })
  email?: string;
  @Exclude({ toPlainOnly: true }) password?: string;
  @Exclude({ toClassOnly: true }) isAdmin = false;
  @Expose() role: string | null = 'member';
  @Expose({ since: 2 }) handle?: string;
  @Expose({ until: 2 }) nick?: string;
  @Expose({ toPlainOnly: true }) visits = 0;
  @Expose({ toClassOnly: true }) invite?: string;
  @Expose() @Type(() => Address) address?: Address | null;
  @Expose() @Type(() => Address) earlier!: Address[];
  @Type(() => Address) route?: Address[][];
  @Expose() settings!: Record<string, unknown>;
  _cache?: unknown;

  @Expose() get initials() {
    return `${this.firstName?.[0]}${this.lastName?.[0]}`;
  }
  @Expose({ name: 'greeting' }) greet() {
    return `Hello, ${this.firstName}`;
  }
  @Type(() => String) get unlisted() {
    return 'never written';
  }
}

export class Album {
  @Expose() @Type(() => Photo, { discriminator: photos }) cover?: Photo;
  @Expose() @Type(() => Photo, { discriminator: photos, keepDiscriminatorProperty: true }) pages!: Photo[];
}

export class Atlas {
  @Expose() @Type(() => Address) visited!: Set<Address>;
  @Expose() @Type(() => Address) byName!: Map<string, Address>;
  @Expose() @Type(() => Date) days!: Date[];
}

@Exclude()
export class Summary {
  @Expose() id!: number;
  @Expose() @Transform(({ obj }) => `${obj.first} ${obj.last}`, { toClassOnly: true }) name!: string;
  @Expose() @Transform(({ obj }) => `/users/${obj.id}`, { toPlainOnly: true }) link?: string;
  @Expose()
  @Transform(({ value }) => `${value}a`)
  @Transform(({ value, key, type }) => `${value}b${key}${type}`)
  @Transform(({ value }) => `${value}c`, { since: 2, until: 3 })
  trail!: string;
  @Type(() => Address) hidden?: Address;
}

/** class-transformer does not inherit `@Exclude()` on a class. */
export class OpenSummary extends Summary {
  @Transform(({ value }) => `${value}d`) declare trail: string;
  extra = 1;
}

@Expose()
export class Search {
  @Type(() => Number) page = 1;
  @Type(() => Number) ids?: number[];
  @Type(() => Boolean) exact?: boolean;
  @Type(() => String) term?: string;
  @Type(() => Date) after?: Date;
  @Type() size?: number;
  @Transform(({ value }) => (typeof value === 'string' ? value.split(',') : value)) tags?: string[];
}
