// @alone
import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  Get,
  Param,
  Post,
  Query,
  SerializeOptions,
  ValidationPipe,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { IsDate, IsEmail, IsInt, IsOptional, Max, ValidateNested } from 'class-validator';
import { transformerPackage } from 'classwire/nestjs';
import { describe, expect, test } from 'vitest';
import { serveController } from './serve.js';

class Contact {
  @IsEmail() @Transform(({ value }) => value.toLowerCase()) email!: string;
}
class Signup {
  @IsInt() @Max(150) age!: number;
  @IsOptional() @IsDate() @Type(() => Date) born?: Date;
  @ValidateNested() @Type(() => Contact) contacts!: Contact[];
}
class Paging {
  @IsInt() @Type(() => Number) page = 1;
}
class Profile {
  @Expose({ name: 'user_id' }) id!: number;
  @Exclude() hash = 'h';
  @Expose({ groups: ['admin'] }) email = 'e';
  joined = new Date(0);
}

@Controller()
class Accounts {
  @Post('signup') signup(@Body() signup: Signup) {
    return { signup, classes: [signup, signup.born, signup.contacts[0]].map((value) => value?.constructor.name) };
  }
  @Get('list') list(@Query() paging: Paging) {
    return paging;
  }
  @Get('id/:id') id(@Param('id') id: bigint) {
    return { id };
  }
  @Get('profiles') @SerializeOptions({ groups: ['admin'] }) profiles() {
    return [Object.assign(new Profile(), { id: 1 })];
  }
  @Get('row/:id') @SerializeOptions({ type: Profile, excludeExtraneousValues: true }) row(@Param('id') id: string) {
    return { user_id: Number(id) || id, hash: 'leak', other: 'leak' };
  }
}

const valid = '{"age":36,"born":"1990-01-02","contacts":[{"email":"Ada@Example.com"}]}';
const requests: [string, string?][] = [
  ['/signup', valid],
  ['/signup', '{"age":200,"contacts":[{"email":"none"}]}'],
  ['/signup', '{"age":36,"contacts":[{"email":"a@example.com","admin":true}]}'],
  ['/signup', '[]'],
  ['/list?page=3'],
  ['/list'],
  ['/id/9007199254740993'],
  ['/profiles'],
  ['/row/1'],
];

// Nest keeps the package in a variable of its module, so the two applications run one after the other.
describe.each([{ transform: true, whitelist: true, forbidNonWhitelisted: true }, { whitelist: true }])(
  '%j',
  (options) => {
    const application = (packages: object) =>
      serveController(Accounts, (app) =>
        app
          .useGlobalPipes(new ValidationPipe({ ...options, ...packages }))
          .useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector), packages)),
      );
    const answers = async (call: ReturnType<typeof application>) => {
      const responses = await Promise.all(requests.map((request) => call(...request)));
      return responses.map((response) => [response.status, response.json()]);
    };
    let expected: unknown[][];

    describe('class-transformer', () => {
      const call = application({});
      test('gives the answers to compare with', async () => {
        expected = await answers(call);
        const statuses = expected.map(([status]) => status);
        expect(statuses).toEqual([201, 400, options.transform ? 400 : 201, 400, 200, 200, 200, 200, 200]);
      });
    });

    describe('transformerPackage', () => {
      const call = application({ transformerPackage });
      test('gives the same answers', async () => {
        expect(await answers(call)).toStrictEqual(expected);
      });

      test('answers data of the wrong type with a 400 that has paths', async () => {
        const response = await call('/signup', '{"age":"36","contacts":[{"email":5}]}');
        expect([response.status, response.json().issues.map((issue: any) => issue.path)]).toEqual([
          400,
          ['$.age', '$.contacts[0].email'],
        ]);
        expect((await call('/list?page=x')).status).toBe(400);
      });

      test("does not blame the client for a handler's bad result", async () => {
        expect((await call('/row/x')).status).toBe(500);
      });
    });
  },
);
