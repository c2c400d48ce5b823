// Stands in for the tool whose name its file has. Under any other name it says what that name is.
#include <windows.h>
#include <stdio.h>
#include <wchar.h>

int wmain(int count, wchar_t **arguments) {
    static wchar_t path[32768];
    GetModuleFileNameW(NULL, path, ARRAYSIZE(path));
    const wchar_t *name = wcsrchr(path, L'\\') + 1;
    if (wcsstr(path, L"\\WindowsApps\\")) {
        fputs("Python was not found; install it from the Microsoft Store.\n", stderr);
        return 9009;
    }
    if (!wcscmp(name, L"rustc.exe")) {
        for (int index = 1; index + 1 < count; index++) {
            if (!wcscmp(arguments[index], L"-o")) {
                return !CopyFileW(path, arguments[index + 1], FALSE);
            }
        }
        puts("rustc 1.95.0\nhost: x86_64-pc-windows-gnu");
        return 0;
    }
    printf("stand-in %ls", name);
    return 0;
}
