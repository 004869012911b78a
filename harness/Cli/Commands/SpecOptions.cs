using System.CommandLine;
using Reproduce.Common;
using Reproduce.Datasets.Catalogue;
using Reproduce.Model.Specs;
using Reproduce.Runner.Planning;

namespace Reproduce.Cli.Commands;

/// <summary>The arguments that <c>run</c>, <c>track</c> and <c>plan</c> share.</summary>
/// <param name="runsSpecs">The command runs the specs, so it may need datasets and tools.</param>
internal sealed class SpecOptions(bool runsSpecs)
{
    private readonly Argument<string[]> _specs = new("SPEC")
    {
        Description = "YAML files, or the names of shipped specs, such as fig10",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> _scale = new("--scale")
    {
        Description = "Which of the spec's sizes to run",
        HelpName = string.Join('|', SpecFile.Scales),
        DefaultValueFactory = _ => SpecFile.DefaultScale,
    };
    private readonly Option<string[]> _graphs = new("--graph")
    {
        Description = "Replaces the spec's graphs with a file, a dataset or a generator such as kronecker:16; repeats",
        HelpName = "G",
    };
    private readonly Option<string[]> _backends = new("--backend")
    {
        Description = "Selects among the spec's backends; repeats",
        HelpName = "B",
    };
    private readonly Option<string[]> _settings = new("--set")
    {
        Description = "Replaces a parameter's values; repeats. 'backends' lists the parameters",
        HelpName = "NAME=V[,V]",
    };
    private readonly Option<bool> _download = new("--download")
    {
        Description = "Fetches the datasets that are not on this machine",
    };
    private readonly Option<int?> _jobs = new("--jobs")
    {
        Description =
            "Runs this many simulations or syntheses at once, and none beside a timing; by default, one for each core",
        HelpName = "N",
    };

    /// <summary>run-all.sh uses this to install only the tools that the specs need.</summary>
    private readonly Option<bool> _listTools = new("--list-tools") { Hidden = true };

    /// <summary>Only <c>run</c> has this option, and adds it itself.</summary>
    public Option<string[]> Slurm { get; } =
        new("--slurm")
        {
            Description =
                $"Sets {string.Join(", ", SlurmSpec.Settings.Select(setting => setting.Key))} for the cluster; repeats",
            HelpName = "NAME=V",
        };

    public void AddTo(Command command)
    {
        command.Add(_specs);
        command.Add(_scale);
        command.Add(_graphs);
        command.Add(_backends);
        command.Add(_settings);
        command.Add(_jobs);
        if (runsSpecs)
        {
            command.Add(_download);
            command.Add(_listTools);
        }
    }

    /// <summary>
    /// Prints the tools that the specs need if only they were asked for, and returns whether they were.
    /// </summary>
    public bool PrintToolsIfAsked(ParseResult parsed, CommandContext context)
    {
        if (!parsed.GetValue(_listTools))
        {
            return false;
        }

        Plan[] plans = PlanAll(parsed, context);
        Warn(plans, context.Terminal);
        IEnumerable<string> commands = plans.SelectMany(plan => plan.Tools).Select(tool => tool.Command);
        context.Terminal.Print(string.Join('\n', commands.Distinct()));
        return true;
    }

    /// <summary>
    /// Plans the specs. With --download, it first fetches whichever of their missing datasets it can.
    /// </summary>
    public IReadOnlyList<Plan> Plans(ParseResult parsed, CommandContext context)
    {
        Plan[] plans = PlanAll(parsed, context);
        Dataset[] missing = [.. plans.SelectMany(plan => plan.MissingDatasets).Distinct()];
        if (runsSpecs && parsed.GetValue(_download) && missing.Length > 0)
        {
            DatasetsFetchCommand.FetchAll(context, missing, replace: false);
            plans = PlanAll(parsed, context);
        }

        Warn(plans, context.Terminal);
        return plans;
    }

    private static void Warn(IEnumerable<Plan> plans, Terminal terminal) =>
        terminal.WarnAll(plans.SelectMany(plan => plan.Warnings).Distinct());

    private Plan[] PlanAll(ParseResult parsed, CommandContext context)
    {
        string scale = parsed.GetRequiredValue(_scale);
        if (!SpecFile.Scales.Contains(scale))
        {
            throw new SourceLocation(_scale.Name).Error(Wording.Unknown("scale", scale, SpecFile.Scales));
        }

        int? jobs = parsed.GetValue(_jobs);
        if (jobs < 1)
        {
            throw new SourceLocation(_jobs.Name).Error($"{jobs} is too few. Give 1 or more.");
        }

        var overrides = new SpecOverrides(
            parsed.GetValue(_graphs) ?? [],
            parsed.GetValue(_backends) ?? [],
            parsed.GetValue(_settings) ?? []
        )
        {
            Slurm = parsed.GetValue(Slurm) ?? [],
        };
        Plan[] plans = context.Planner.PlanAll(parsed.GetRequiredValue(_specs), scale, overrides);
        return [.. plans.Select(plan => plan with { Jobs = jobs })];
    }
}
