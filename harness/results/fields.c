#include "harness/results/fields.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool field_enter(field_reader *reader, const json_t *object, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reader->place, sizeof reader->place, format, arguments);
    va_end(arguments);
    reader->object = object;
    if (!json_is_object(object)) {
        field_fail(reader, "", "must be an object");
    }
    return json_is_object(object);
}

void field_fail(field_reader *reader, const char *key, const char *format, ...)
{
    if (reader->failed) {
        return;
    }
    reader->failed = true;
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    error_write(reader->error, "%s: %s%s%.100s: %s", reader->file, reader->place,
                reader->place[0] && key[0] ? "." : "", key, cause);
}

static const json_t *member(const field_reader *reader, const char *key)
{
    const json_t *value = json_object_get(reader->object, key);
    return json_is_null(value) ? NULL : value;
}

const json_t *field_of_type(field_reader *reader, const char *key, json_type type)
{
    const json_t *value = member(reader, key);
    if (value && json_typeof(value) != type) {
        field_fail(reader, key, "must be %s",
                   type == JSON_OBJECT  ? "an object"
                   : type == JSON_ARRAY ? "an array"
                                        : "text");
        return NULL;
    }
    return value;
}

const char *field_text(field_reader *reader, const char *key)
{
    const json_t *value = field_of_type(reader, key, JSON_STRING);
    return value ? json_string_value(value) : "";
}

const char *field_name(field_reader *reader, const char *key, size_t longest)
{
    const char *name = field_text(reader, key);
    if (!name[0]) {
        field_fail(reader, key, "is missing or empty");
    } else if (strlen(name) > longest) {
        field_fail(reader, key, "is longer than %zu bytes", longest);
    }
    return name;
}

bool field_flag(field_reader *reader, const char *key, bool otherwise)
{
    const json_t *value = member(reader, key);
    if (value && !json_is_boolean(value)) {
        field_fail(reader, key, "must be true or false");
    }
    return value ? json_is_true(value) : otherwise;
}

/* 2.0 is accepted, because a file that has been through pandas or R holds that for 2. */
uint64_t field_count(field_reader *reader, const char *key)
{
    const json_t *value = member(reader, key);
    if (json_is_integer(value) && json_integer_value(value) >= 0) {
        return (uint64_t)json_integer_value(value);
    }
    double real = json_real_value(value);
    if (json_is_real(value) && real >= 0 && real <= 0x1p53 && real == floor(real)) {
        return (uint64_t)real;
    }
    if (value) {
        field_fail(reader, key, "must be a whole number, 0 or more");
    }
    return 0;
}

double field_amount(field_reader *reader, const char *key)
{
    const json_t *value = member(reader, key);
    double amount = json_number_value(value);
    if (json_is_number(value) && amount >= 0 && amount <= 1e30) {
        return amount;
    }
    if (value) {
        field_fail(reader, key, "must be a number from 0 to 1e30");
    }
    return NAN;
}
