# What index and query share. Each is the script that submits, and the script of its jobs too:
# Slurm calls it with --task or --join, and then the folder, the number of tasks and the output.
# The result of a task is the file TASK.$suffix there.

fail() {
	echo "$0: $*" >&2
	exit 2
}

# prepare TASKS OUTPUT WORD... sets $folder. The words tell this run from others, whose results must not be mixed in.
prepare() {
	[[ $1 =~ ^[1-9][0-9]*$ ]] || fail "the number of tasks is $1"
	folder=$2.tasks
	[[ $folder == /* ]] || folder=$PWD/$folder
	mkdir -p "$folder"
	local run
	printf -v run '%q ' "$PWD" "$@"
	if compgen -G "$(printf %q "$folder")/*.$suffix" >/dev/null && [[ $(<"$folder/run") != "$run" ]]; then
		fail "$folder has the results of another command or input; remove it"
	fi
	echo "$run" >"$folder/run"
}

# submit TASKS OUTPUT ARGUMENT... submits the tasks that have no result, and the job that joins all.
# It prints the number of that job.
submit() {
	local task missing='' array after=() logs=${folder//%/%%}
	for ((task = 0; task < $1; task++)); do
		[[ -e $folder/$task.$suffix ]] || missing+=,$task
	done
	if [[ $missing ]]; then
		array=$(sbatch --parsable --job-name wavetop --array "${missing#,}" --output "$logs/%a.log" "$0" --task "$folder" "$@")
		after=(--dependency "afterok:${array%%;*}" --kill-on-invalid-dep yes)
		echo "job ${array%%;*} has the tasks ${missing#,}" >&2
	fi
	sbatch --parsable --job-name wavetop-join "${after[@]}" --output "$logs/join.log" "$0" --join "$folder" "$1" "$2"
}
