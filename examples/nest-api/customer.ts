import { Exclude, Transform } from 'class-transformer';
import { IsEmail, MinLength } from 'class-validator';

// It has only class-transformer's and class-validator's decorators, and serves both steps unchanged.
export class Customer {
  @IsEmail() @Transform(({ value }) => String(value).toLowerCase()) email!: string;
  @MinLength(8) @Exclude({ toPlainOnly: true }) password!: string;
  // It has no validator, so `whitelist` keeps a request from setting it.
  role?: string;
}
