#include <gallai.h>
#include <stdio.h>

int main(void)
{
    const uint32_t degrees[] = {3, 3, 2, 2, 2};
    gallai_estimate estimate = GALLAI_ESTIMATE_INIT;
    gallai_status status = gallai_count(degrees, 5, NULL, 100000, &estimate);
    printf("%s: about e^%.2f graphs\n", gallai_status_message(status), estimate.log_count);
    return status != GALLAI_OK;
}
