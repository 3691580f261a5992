import * as nest from '@nestjs/common';
import { Body, Controller, Get, Param, Patch, Post, Query, SerializeOptions } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import mongoose, { Types } from 'mongoose';
import { mergeMap } from 'rxjs';
import { DataSource } from 'typeorm';
import { type Platform, create } from '../serve.js';
import {
  CreateUser,
  Login,
  Note,
  NoteDto,
  Payment,
  TeamView,
  UpdateUser,
  User,
  UserQuery,
  UserView,
} from './models.js';

const ID = '65f1c2a4b7e8d9f0a1b2c3d4';
const Team = mongoose.model('Team', new mongoose.Schema({ name: String, owner: Types.ObjectId, secret: String }));

/** What the handler was given, with the classes and the keys that JSON would not show. */
const outline = (dto: object) =>
  Object.entries(dto).map(([key, value]) => `${key}: ${value?.constructor.name} ${value}`);

@Controller()
class Users {
  constructor(readonly source: DataSource) {}

  #find(id: number) {
    return this.source.manager.findOneOrFail(User, { where: { id }, relations: { notes: true } });
  }

  @Post('users') async create(@Body() dto: CreateUser) {
    const { id } = await this.source.manager.save(this.source.manager.create(User, dto));
    return { user: await this.#find(id), given: outline(dto) };
  }
  @Patch('users') update(@Body() dto: UpdateUser) {
    return { dto, given: outline(dto) };
  }
  @Post('login') login(@Body() dto: Login) {
    return outline(dto);
  }
  @Post('notes') notes(@Body(new nest.ParseArrayPipe({ items: NoteDto })) notes: NoteDto[]) {
    return notes;
  }
  @Get('users') async list(@Query() query: UserQuery) {
    return { query, items: await this.source.manager.find(User, { take: query.limit }) };
  }
  @Get('users/:id') one(@Param('id', nest.ParseIntPipe) id: number) {
    return this.#find(id);
  }
  @Get('admin') @SerializeOptions({ groups: ['admin', 'brief'], version: 1 }) admin() {
    return this.#find(1);
  }
  @Get('view') @SerializeOptions({ type: UserView, excludeExtraneousValues: true }) async view() {
    return Object.assign(await this.#find(1), { score: 'none' });
  }
  @Get('bare') @nest.UseInterceptors(nest.ClassSerializerInterceptor) bare() {
    return this.#find(1);
  }
  // Nest 10 reads the row without the groups, and so loses the email.
  @Get('row') @SerializeOptions({ type: User, groups: ['admin'] }) row() {
    return { display_name: 'Ada', email: 'ada@example.com' };
  }
  @Get('map') map() {
    return [new Map([['a', new Map([['b', 1]])]])];
  }
  @Get('team') @SerializeOptions({ type: TeamView, strategy: 'excludeAll' }) team() {
    return [new Team({ _id: ID, name: 'Core', owner: ID, secret: 's' })];
  }
  @Get('lean') lean() {
    return new Team({ _id: ID, name: 'Core' }).toObject();
  }
  @Get('odd') odd() {
    const error = Object.assign(new Error('hidden'), { code: 7 });
    return { error, pattern: /a/, ratio: NaN, set: new Set([1]), map: new Map([['a', 1]]), bytes: Buffer.from('a') };
  }
  @Post('pay') pay(@Body() payment: Payment) {
    return { by: payment.by, class: payment.by?.constructor.name, payer: String(payment.payer) };
  }
}

const settled = async (data: unknown) =>
  data?.constructor !== Object
    ? data
    : Object.fromEntries(
        await Promise.all(Object.entries(data as object).map(async ([key, value]) => [key, await value])),
      );

const envelope: nest.NestInterceptor = {
  intercept: (_, next) => next.handle().pipe(mergeMap(async (data) => ({ data: await settled(data) }))),
};

export const setUps: Record<string, nest.ValidationPipeOptions> = {
  whitelist: { transform: true, whitelist: true, forbidNonWhitelisted: true },
  implicit: {
    transform: true,
    transformOptions: { enableImplicitConversion: true, exposeUnsetFields: false },
    exceptionFactory: (errors) => new nest.UnprocessableEntityException({ errors }),
  },
  untransformed: { whitelist: true },
};

/** `packages` is the one line that differs. */
export async function createApp(platform: Platform, options: nest.ValidationPipeOptions, packages: object) {
  const source = await new DataSource({ type: 'sqljs', entities: [User, Note], synchronize: true }).initialize();
  @nest.Module({ controllers: [Users], providers: [{ provide: DataSource, useValue: source }] })
  class AppModule {}
  const app = await create(AppModule, platform);
  if (platform === 'express') app.getHttpAdapter().getInstance().set('query parser', 'extended');
  app.useGlobalPipes(new nest.ValidationPipe({ ...options, ...packages }));
  return app.useGlobalInterceptors(envelope, new nest.ClassSerializerInterceptor(app.get(Reflector), packages));
}
