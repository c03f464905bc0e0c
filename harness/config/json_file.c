#include "harness/config/json_file.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_FILE = 1 << 20,
    LARGEST_AS_UTF8 = 2 * LARGEST_FILE
};

/* JSON starts with an ASCII character, so a zero byte or a byte-order mark gives UTF-16 away. */
static const char *utf16_variant(const unsigned char *bytes, size_t size)
{
    if (size >= 2 && (bytes[1] == 0 || (bytes[0] == 0xff && bytes[1] == 0xfe))) {
        return "UTF-16LE";
    }
    if (size >= 2 && (bytes[0] == 0 || (bytes[0] == 0xfe && bytes[1] == 0xff))) {
        return "UTF-16BE";
    }
    return NULL;
}

static bool convert(const char *encoding, char *bytes, size_t *size, char *utf8)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return false;
    }
    size_t room = LARGEST_AS_UTF8;
    bool ok = iconv(converter, &bytes, size, &utf8, &room) != (size_t)-1;
    iconv_close(converter);
    *size = LARGEST_AS_UTF8 - room;
    return ok;
}

/* `bytes` has room for the converted text after the file's own. */
static json_t *parse(const char *path, char *bytes, size_t size, error_message *error)
{
    const char *encoding = utf16_variant((const unsigned char *)bytes, size);
    char *text = encoding ? bytes + LARGEST_FILE : bytes;
    if (encoding && !convert(encoding, bytes, &size, text)) {
        error_write(error, "%s: is neither UTF-8 nor UTF-16 text", path);
        return NULL;
    }
    size_t mark = size >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    json_error_t fault;
    json_t *root = json_loadb(text + mark, size - mark, JSON_REJECT_DUPLICATES, &fault);
    if (!root) {
        bool undecodable = json_error_code(&fault) == json_error_invalid_utf8;
        error_write(
            error, "%s:%d:%d: %s (%s)", path, fault.line, fault.column, fault.text,
            undecodable
                ? "save the file as UTF-8"
                : "JSON wants straight double quotes, and has no comments or trailing commas");
    }
    return root;
}

json_t *json_file_read(const char *path, error_message *error)
{
    FILE *file = fopen(path, "rbe");
    if (!file) {
        error_write(error, "%s: %s", path, strerror(errno));
        return NULL;
    }
    json_t *root = NULL;
    char *bytes = malloc((size_t)LARGEST_FILE + LARGEST_AS_UTF8);
    size_t size = bytes ? fread(bytes, 1, LARGEST_FILE + 1, file) : 0;
    if (!bytes || ferror(file)) {
        error_write(error, "%s: %s", path, strerror(errno));
    } else if (size == 0 || size > LARGEST_FILE) {
        error_write(error, "%s: is %s", path,
                    size == 0 ? "empty" : "larger than the limit of 1 MiB");
    } else {
        root = parse(path, bytes, size, error);
    }
    free(bytes);
    fclose(file);
    return root;
}
