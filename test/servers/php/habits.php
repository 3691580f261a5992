<?php
// Prints what json_encode writes, and then what it writes after json_decode has read each line of its input.

enum State: string
{
    case InProgress = 'in_progress';
}

$moment = new DateTimeImmutable('2024-03-10 08:00:00.123456', new DateTimeZone('UTC'));
$cases = [
    'record' => ['tea' => 2],
    'empty-record' => [],
    'number-keys' => [3 => 'a', 7 => 'b'],
    'number-keys-from-zero' => [0 => 'a', 1 => 'b'],
    'list' => ['a', 'b'],
    'filtered-list' => array_filter(['a', '', 'b']),
    'sorted-list' => (function (array $list) { asort($list); return $list; })(['b', 'a']),
    'date-object' => $moment,
    'date-atom' => $moment->setTimezone(new DateTimeZone('Asia/Kolkata'))->format(DATE_ATOM),
    'date-sql' => $moment->format('Y-m-d H:i:s'),
    'date-rfc-2822' => $moment->format(DATE_RFC2822),
    'timestamp' => $moment->getTimestamp(),
    'integer' => PHP_INT_MAX,
    'floats' => [1.0, 0.1 + 0.2, PHP_INT_MAX + 1],
    'money' => number_format(19.9, 2),
    'row-of-strings' => ['id' => '7', 'price' => '19.90'],
    'flags' => [(int) true, (int) false],
    'text' => 'a/é😀',
    'bytes' => base64_encode("\xfb\xff\xfe\x01"),
    'enum' => State::InProgress,
];

foreach ($cases as $name => $value) {
    echo $name, ' ', json_encode($value, JSON_THROW_ON_ERROR), "\n";
}
while (($line = fgets(STDIN)) !== false) {
    [$name, $text] = explode(' ', rtrim($line), 2);
    echo "read:$name ", json_encode(json_decode($text, true, flags: JSON_THROW_ON_ERROR)), "\n";
}
