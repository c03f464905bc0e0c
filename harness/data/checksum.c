#include "harness/data/checksum.h"

#include <inttypes.h>
#include <nettle/base16.h>
#include <nettle/sha2.h>

static json_t *finish(struct sha256_ctx *hash)
{
    uint8_t digest[SHA256_DIGEST_SIZE];
    char digits[2 * SHA256_DIGEST_SIZE];
    sha256_digest(hash, sizeof digest, digest);
    base16_encode_update(digits, sizeof digest, digest);
    return json_stringn(digits, sizeof digits);
}

json_t *checksum_degrees(const degree_table *table)
{
    struct sha256_ctx hash;
    sha256_init(&hash);
    for (size_t i = table->size; i-- > 0;) {
        char line[48];
        int length = snprintf(line, sizeof line, "%" PRIu64 " %" PRIu64 "\n", table->rows[i].degree,
                              table->rows[i].count);
        sha256_update(&hash, (size_t)length, (const uint8_t *)line);
    }
    return finish(&hash);
}

json_t *checksum_file(const char *path)
{
    FILE *file = fopen(path, "rbe");
    if (!file) {
        return NULL;
    }
    struct sha256_ctx hash;
    sha256_init(&hash);
    uint8_t block[1 << 14];
    for (size_t size; (size = fread(block, 1, sizeof block, file)) > 0;) {
        sha256_update(&hash, size, block);
    }
    json_t *checksum = ferror(file) ? NULL : finish(&hash);
    fclose(file);
    return checksum;
}
