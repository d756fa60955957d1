"""The kernel under Jupyter's own conformance tests and kernel manager. Run by protocol.test.ts."""
import unittest

import jupyter_kernel_test


class PhasefieldKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "phasefield"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = "console.log('hello, world')"
    code_stderr = "console.error('oops')"
    code_generate_error = "throw new Error('oops')"
    code_clear_output = "console.clear()"
    code_inspect_sample = "plot"
    code_execute_result = [{"code": "6 * 7", "result": "42"}, {"code": "'a' + 'b'", "result": "'ab'"}]
    code_display_data = [{"code": "console.log(paper('esi-sav'))", "mime": "text/plain"}]
    code_history_pattern = "6 ? 7"
    supported_history_operations = ("tail", "range", "search")
    completion_samples = [{"text": "Math.hyp", "matches": {"hypot"}}]
    complete_code_samples = ["1", "const a = [1, 2]"]
    incomplete_code_samples = ["function f() {", "[1,"]

    # The kernel has no pager.
    test_pager = None

    def test_restart(self):
        self.flush_channels()
        self.execute_helper("const before = 1")
        self.km.restart_kernel()
        self.kc.wait_for_ready(timeout=60)
        self.flush_channels()
        reply, _ = self.execute_helper("before")
        self.assertEqual(reply["content"]["evalue"], "Cannot find name 'before'.")
        self.assertEqual(reply["content"]["execution_count"], 1)


if __name__ == "__main__":
    unittest.main()
