using System.Text;
using Reproduce.Common;
using Reproduce.Datasets.Storage;
using Silk.NET.OpenCL;

namespace Reproduce.OpenCL;

/// <summary>
/// A compiled program on one device, with an in-order queue. It owns its kernels and buffers, and checks every call.
/// </summary>
internal sealed unsafe class OpenCLProgram : IDisposable
{
    /// <summary>OpenCL refuses an empty buffer.</summary>
    private const long MinBufferBytes = 8;

    private readonly CL _cl = OpenCLDevice.Api;
    private readonly Stack<Func<int>> _releases = [];
    private readonly nint _context;
    private readonly nint _queue;
    private nint _program;
    private long _allocatedBytes;

    /// <param name="file">The name of a .cl file that is embedded in this assembly.</param>
    public OpenCLProgram(OpenCLDevice device, string file, string options)
        : this(device, CommandQueueProperties.None)
    {
        nint handle = device.Handle;
        string source = typeof(OpenCLProgram).Assembly.ReadText(file);
        nint program = _cl.CreateProgramWithSource(_context, 1, [source], null, out int status);
        _program = Own(program, status, _cl.ReleaseProgram);
        if (_cl.BuildProgram(_program, 1, &handle, options, null, null) != 0)
        {
            throw new InvalidOperationException(
                $"{device.Name} could not compile {file}, so update its driver or choose another "
                    + $"{OpenCLDevice.Choice.Name}: {ReadBuildLog()}"
            );
        }
    }

    private OpenCLProgram(OpenCLDevice device, CommandQueueProperties properties)
    {
        Device = device;
        nint handle = device.Handle;
        nint context = _cl.CreateContext(null, 1, &handle, null, null, out int status);
        _context = Own(context, status, _cl.ReleaseContext);

        nint queue = _cl.CreateCommandQueue(_context, handle, properties, out status);
        _queue = Own(queue, status, _cl.ReleaseCommandQueue);
    }

    public OpenCLDevice Device { get; }

    /// <summary>Loads a binary, with a queue that times its kernels. Returns null if the device refuses it.</summary>
    public static OpenCLProgram? FromBinary(OpenCLDevice device, byte[] binary)
    {
        var program = new OpenCLProgram(device, CommandQueueProperties.ProfilingEnable);
        if (program.TryLoad(binary))
        {
            return program;
        }

        program.Dispose();
        return null;
    }

    /// <summary>Runs an action, and then releases the buffers and kernels that it made.</summary>
    public void ReleasingAfter(Action action)
    {
        (int objects, long bytes) = (_releases.Count, _allocatedBytes);
        try
        {
            action();
        }
        finally
        {
            ReleaseDownTo(objects);
            _allocatedBytes = bytes;
        }
    }

    /// <summary>
    /// Allocates a buffer. It checks the device's total itself, because a driver may not fail until much later. The
    /// limit on one buffer is left to the driver: NVIDIA's states a quarter of the memory, and yet gives more.
    /// </summary>
    public nint Allocate<T>(long count)
        where T : unmanaged
    {
        long bytes = count * sizeof(T);
        _allocatedBytes += bytes;
        long memoryLimit = Device.ReadByteLimit(DeviceInfo.GlobalMemSize);
        if (_allocatedBytes > memoryLimit)
        {
            throw TooLarge($": it needs at least {Wording.Bytes(_allocatedBytes)} of {Wording.Bytes(memoryLimit)}");
        }

        nuint size = (nuint)Math.Max(bytes, MinBufferBytes);
        nint buffer = _cl.CreateBuffer(_context, MemFlags.ReadWrite, size, null, out int status);
        if (status == (int)ErrorCodes.InvalidBufferSize)
        {
            string limit = Wording.Bytes(Device.ReadByteLimit(DeviceInfo.MaxMemAllocSize));
            throw TooLarge($": it needs a buffer of {Wording.Bytes(bytes)}, and the driver limits one to {limit}");
        }

        return Own(buffer, status, _cl.ReleaseMemObject);
    }

    /// <summary>Copies values into a new buffer, and returns that buffer.</summary>
    public nint Upload<T>(NativeArray<T> values)
        where T : unmanaged
    {
        nint buffer = Allocate<T>(values.Length);
        Upload(buffer, values);
        return buffer;
    }

    /// <param name="wait">If this is false, the values must not change until the device has them.</param>
    public void Upload<T>(nint buffer, NativeArray<T> values, bool wait = true)
        where T : unmanaged
    {
        if (!values.IsEmpty)
        {
            nuint bytes = (nuint)(values.Length * sizeof(T));
            Check(_cl.EnqueueWriteBuffer(_queue, buffer, wait, 0, bytes, values.Start, 0, null, null));
        }

        if (wait)
        {
            Finish();
        }
    }

    /// <summary>Copies a buffer to the host, after all the work that is already in the queue.</summary>
    public void Download<T>(nint buffer, NativeArray<T> values)
        where T : unmanaged
    {
        if (!values.IsEmpty)
        {
            nuint bytes = (nuint)(values.Length * sizeof(T));
            Check(_cl.EnqueueReadBuffer(_queue, buffer, true, 0, bytes, values.Start, 0, null, null));
        }
    }

    public void Clear(nint buffer, long bytes)
    {
        if (bytes > 0)
        {
            uint zero = 0;
            Check(_cl.EnqueueFillBuffer(_queue, buffer, &zero, sizeof(uint), 0, (nuint)bytes, 0, null, null));
        }

        Finish();
    }

    /// <summary>Makes a kernel whose arguments are these 32-bit numbers, followed by these buffers.</summary>
    public nint Kernel(string name, ReadOnlySpan<int> numbers, params ReadOnlySpan<nint> buffers)
    {
        nint kernel = Own(_cl.CreateKernel(_program, name, out int status), status, _cl.ReleaseKernel);
        SetNumbers(kernel, numbers);
        for (int i = 0; i < buffers.Length; i++)
        {
            Check(_cl.SetKernelArg(kernel, (uint)(numbers.Length + i), (nuint)sizeof(nint), in buffers[i]));
        }

        return kernel;
    }

    /// <summary>Makes a kernel without arguments, or returns null if the program has none of this name.</summary>
    public nint? FindKernel(string name)
    {
        nint kernel = _cl.CreateKernel(_program, name, out int status);
        return status == (int)ErrorCodes.InvalidKernelName ? null : Own(kernel, status, _cl.ReleaseKernel);
    }

    /// <summary>
    /// Sets an argument to the low bytes of a value. Returns false if the kernel has no such argument.
    /// </summary>
    public bool TrySetArgument(nint kernel, int index, ulong value, int bytes) =>
        _cl.SetKernelArg(kernel, (uint)index, (nuint)bytes, &value) == 0;

    /// <summary>Runs a kernel as one work-item, and returns the seconds that its event's profile gives.</summary>
    public double RunTimed(nint kernel)
    {
        nuint one = 1;
        nint ran;
        Check(_cl.EnqueueNdrangeKernel(_queue, kernel, 1, null, &one, &one, 0, null, &ran));
        Own(ran, status: 0, _cl.ReleaseEvent);
        Check(_cl.WaitForEvents(1, &ran));
        Check(_cl.GetEventProfilingInfo(ran, ProfilingInfo.Start, sizeof(long), out long start, null));
        Check(_cl.GetEventProfilingInfo(ran, ProfilingInfo.End, sizeof(long), out long end, null));
        return (end - start) * 1e-9;
    }

    /// <summary>Changes a kernel's first arguments.</summary>
    public void SetNumbers(nint kernel, params ReadOnlySpan<int> numbers)
    {
        for (int i = 0; i < numbers.Length; i++)
        {
            Check(_cl.SetKernelArg(kernel, (uint)i, sizeof(int), in numbers[i]));
        }
    }

    /// <summary>
    /// Makes the point unavailable unless the device can run each kernel in work-groups of this size.
    /// </summary>
    public void RequireWorkGroup(int size, params ReadOnlySpan<nint> kernels)
    {
        foreach (nint kernel in kernels)
        {
            long largest = LargestWorkGroup(kernel);
            if (largest < size)
            {
                throw new UnavailableException(
                    $"{Device.Name} runs these kernels in work-groups of at most {largest}. Lower work_group."
                );
            }
        }
    }

    public long LargestWorkGroup(nint kernel)
    {
        const KernelWorkGroupInfo Property = KernelWorkGroupInfo.WorkGroupSize;
        Check(
            _cl.GetKernelWorkGroupInfo(kernel, Device.Handle, Property, (nuint)sizeof(nuint), out nuint largest, null)
        );
        return (long)largest;
    }

    /// <summary>Waits for all the work in the queue.</summary>
    public void Finish() => Check(_cl.Finish(_queue));

    /// <summary>Queues a kernel, and lets the driver choose the size of its work-groups.</summary>
    public void Launch(nint kernel, long workItems) => Enqueue(kernel, (nuint)workItems, workGroup: null);

    /// <summary>Queues a kernel, with its work-items rounded up to whole work-groups.</summary>
    public void Launch(nint kernel, long workItems, int workGroup)
    {
        long groups = (workItems + workGroup - 1) / workGroup;
        nuint groupSize = (nuint)workGroup;
        Enqueue(kernel, (nuint)groups * groupSize, &groupSize);
    }

    public void Dispose() => ReleaseDownTo(0);

    private void ReleaseDownTo(int objects)
    {
        while (_releases.Count > objects)
        {
            _releases.Pop()();
        }
    }

    private bool TryLoad(byte[] binary)
    {
        nint handle = Device.Handle;
        nuint length = (nuint)binary.Length;
        int status;
        fixed (byte* bytes = binary)
        {
            byte* first = bytes;
            _program = _cl.CreateProgramWithBinary(_context, 1, &handle, &length, &first, null, &status);
        }

        if (status != 0)
        {
            return false;
        }

        Own(_program, status, _cl.ReleaseProgram);
        return _cl.BuildProgram(_program, 1, &handle, "", null, null) == 0;
    }

    private void Enqueue(nint kernel, nuint workItems, nuint* workGroup)
    {
        if (workItems > 0)
        {
            Check(_cl.EnqueueNdrangeKernel(_queue, kernel, 1, null, &workItems, workGroup, 0, null, null));
        }
    }

    private string ReadBuildLog()
    {
        byte[] log = new byte[1 << 16];
        _cl.GetProgramBuildInfo(
            _program,
            Device.Handle,
            ProgramBuildInfo.BuildLog,
            (nuint)log.Length,
            out log[0],
            null
        );
        return Wording.OneLine(Encoding.UTF8.GetString(log));
    }

    /// <summary>Checks the call that made an object, and arranges for <see cref="Dispose"/> to release it.</summary>
    private nint Own(nint handle, int status, Func<nint, int> release)
    {
        Check(status);
        _releases.Push(() => release(handle));
        return handle;
    }

    private UnavailableException TooLarge(string details) =>
        new($"the graph does not fit the memory of {Device.Name}{details}. Use a smaller graph or another device.");

    private void Check(int status)
    {
        var error = (ErrorCodes)status;
        if (error is ErrorCodes.InvalidBufferSize or ErrorCodes.MemObjectAllocationFailure)
        {
            throw TooLarge(details: "");
        }

        if (error != ErrorCodes.Success)
        {
            throw new InvalidOperationException($"OpenCL failed on {Device.Name} with {error}.");
        }
    }
}
