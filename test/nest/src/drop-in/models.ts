import { PartialType as MappedPartial, PickType as MappedPick } from '@nestjs/mapped-types';
import { ApiProperty, IntersectionType, OmitType, PartialType } from '@nestjs/swagger';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Types } from 'mongoose';
import { Column, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn, type Relation } from 'typeorm';

@Entity()
export class User {
  @PrimaryGeneratedColumn() id!: number;
  @Column() @Expose({ name: 'display_name' }) name!: string;
  @Column() @Expose({ groups: ['admin'] }) email!: string;
  @Column() @Exclude({ toPlainOnly: true }) password!: string;
  @Column({ type: 'varchar', default: '12.50' }) balance!: string;
  @Column({ type: 'datetime', nullable: true }) bornOn!: Date | null;
  @OneToMany(() => Note, (note) => note.author, { cascade: true })
  @Type(() => Note)
  @Transform(({ value }) => value?.map((note: Note) => note.title), { toPlainOnly: true, groups: ['brief'] })
  notes!: Note[];

  @Expose() get initial() {
    return this.name[0];
  }
  @Expose({ name: 'link', since: 2 }) url() {
    return `/users/${this.id}`;
  }
}

@Entity()
export class Note {
  @PrimaryGeneratedColumn() id!: number;
  @Column() title!: string;
  @ManyToOne(() => User, (user) => user.notes) author!: Relation<User>;
}

export class NoteDto {
  @v.IsString() @v.MaxLength(10) title!: string;
}

export class CreateUser {
  @ApiProperty() @v.IsString() @Transform(({ value }) => value?.trim()) name!: string;
  @v.IsEmail() email!: string;
  @v.MinLength(4) password!: string;
  @v.IsOptional() @v.IsDateString() bornOn?: Date;
  @v.IsOptional() @v.IsInt() @v.Min(0) age: number = 18;
  @v.IsOptional() @v.ValidateNested({ each: true }) @v.IsArray() @Type(() => NoteDto) notes?: NoteDto[];
  @v.IsOptional() @v.IsMongoId() team?: Types.ObjectId;
  @v.Allow() @Exclude() isAdmin?: boolean;
}
export class UpdateUser extends PartialType(OmitType(CreateUser, ['password'] as const)) {}
export class Login extends MappedPartial(MappedPick(CreateUser, ['email', 'password'] as const)) {}

class Filter {
  @v.IsOptional() @v.IsString() name?: string;
  @v.IsOptional() @Type(() => Number) @v.IsNumber() minAge?: number;
}
class Paging {
  @Type(() => Number) @v.IsInt() @v.Min(1) page: number = 1;
  @Type(() => Number) @Transform(({ value }) => value || 10) @v.Max(50) limit: number = 10;
}
class Filtering {
  @v.IsOptional() @v.IsObject() @Type(() => Filter) @Transform(({ value }) => JSON.parse(value)) filter?: Filter;
  @v.IsOptional() @v.ValidateNested() @Type(() => Filter) where?: Filter;
  @v.IsOptional() @Type(() => Boolean) active?: boolean;
  @v.IsOptional() @Type(() => Date) @v.IsDate() after?: Date;
  @v.IsOptional() @Type(() => Number) @v.IsInt({ each: true }) ids?: number[];
}
export class UserQuery extends IntersectionType(Paging, Filtering) {}

export class UserView {
  @Expose() @Type(() => String) id!: string;
  @Expose() bornOn!: string;
  @Expose() balance!: number;
  @Expose() @Type(() => Number) score!: number;
  @Expose({ name: 'name' }) label!: string;
  @Expose({ name: 'name' }) title!: string;
  @Expose() @Transform(async ({ obj }) => `avatar-${obj.id}`, { toPlainOnly: true }) avatar!: string;
}

class Card {
  @v.IsCreditCard() number!: string;
}
class Transfer {
  @v.IsIBAN() iban!: string;
}
const subTypes = [
  { name: 'card', value: Card },
  { name: 'transfer', value: Transfer },
];
export class Payment {
  @v.ValidateNested() @Type(() => Object, { discriminator: { property: 'kind', subTypes } }) by!: Card | Transfer;
  @v.Allow()
  @Type(() => Types.ObjectId)
  @Transform(({ value }) => new Types.ObjectId(value), { toClassOnly: true })
  payer!: Types.ObjectId;
}

export class TeamView {
  @Expose() @Transform(({ obj }) => obj._id.toString(), { toClassOnly: true }) id!: string;
  @Expose() @Type(() => String) owner!: string;
  @Expose() name!: string;
}
