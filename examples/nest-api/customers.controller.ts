import { Body, Controller, Post } from '@nestjs/common';
import { Customer } from './customer.js';

@Controller('customers')
export class CustomersController {
  @Post()
  signUp(@Body() customer: Customer): Customer {
    customer.role ??= 'member';
    return customer;
  }
}
