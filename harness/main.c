#include <stdio.h>

int main(void)
{
    fputs("gallai-bench: no mode is built in yet\n", stderr);
    return 2;
}
